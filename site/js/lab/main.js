// The page's modules. The build joins them into one script, which runs after those of js/page.
import "./ticks.js";
import "./address.js";
import "./lesson-files.js";
import "./screen.js";
import "./code/opening.js";
import { saveFile, showPictures } from "./code/pictures.js";
import { localeHasComma } from "./decimals.js";
import { dress } from "./dressing.js";
import { placeLabels } from "./labels.js";
import { frameScene } from "./scene/camera.js";
import "./scene/picture.js";
import "./scene/pointing.js";
import { snapshot } from "./snapshots.js";
import { standIn } from "./starting/stand-in.js";
import { openIfVideo } from "./videos.js";

// A scene's labels wait for its picture, which knows what they must keep clear of.
Lab.placeLabels = (view) => Lab.tags(view).stage || placeLabels(view);
Object.assign(Lab, { dress, frameScene, localeHasComma, openIfVideo, saveFile, showPictures, snapshot, standIn });
