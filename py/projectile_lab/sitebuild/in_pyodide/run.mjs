// Runs job/script.py in Pyodide. sitebuild/pyodide.py lays out the folder that this file is copied to.
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { EMPTY_ZIP, mount, start } from "./interpreter.mjs";
import { loadPyodide } from "./pyodide.mjs";

const [stdlib, ...others] = readdirSync("archives").sort().map((name) => new Uint8Array(readFileSync(`archives/${name}`)));
writeFileSync("python_stdlib.zip", EMPTY_ZIP);
globalThis.XMLHttpRequest = class {}; // Panel imports the name
// Bytecode without column numbers is smaller. Tracebacks keep their lines.
const pyodide = await start(loadPyodide, stdlib, { indexURL: process.cwd(), env: { PYTHONNODEBUGRANGES: "1" } });
for (const archive of others) mount(pyodide, archive);
pyodide.mountNodeFS("/job", "job");
pyodide.FS.chdir("/job");
try {
  await pyodide.runPythonAsync(readFileSync("job/script.py", "utf8"));
} catch (error) {
  console.error(error.message);
  process.exit(1);
}
process.exit(0);
