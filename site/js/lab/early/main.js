// What the start needs before BokehJS or Python is there. The build joins these into a script in the page's head.
import { inSight, isIPad, keepStorage } from "./device.js";
import { download } from "./download.js";
import { cause, lacking } from "./obstacles.js";
import { setTheme } from "./theme.js";

Object.assign(Lab, { cause, download, inSight, isIPad, keepStorage, lacking, setTheme });
