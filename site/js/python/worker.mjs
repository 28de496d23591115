// A worker that runs Python: the lab's document, or the script given to Lab.spawnPython.
// It downloads nothing to start: the page hands over the files, in two waves (see boot/python.js).

const arrivals = { interpreter: arrival(), libraries: arrival() };
let receive;
let reserve;
let reserveUrl;

function arrival() {
  let resolve;
  return Object.assign(new Promise((settle) => (resolve = settle)), { resolve });
}

// Messages of the runtime's own are objects with a type; all other traffic is text.
self.onmessage = ({ data }) => {
  if (typeof data === "string") receive(data);
  else if (data.type === "reserve") reserve = data.bytes;
  else arrivals[data.type].resolve(data);
};

const fail = (error) => postMessage({ type: "failed", detail: String(error?.message ?? error) });
self.onunhandledrejection = (event) => fail(event.reason);

// An import cannot wait for a message, so one that comes before the page's copy of the reserve blocks on its own.
function fetchReserve() {
  if (reserve) return reserve;
  const request = new XMLHttpRequest();
  request.open("GET", reserveUrl, false);
  request.responseType = "arraybuffer";
  request.send();
  if (request.status !== 200) throw new Error(`${reserveUrl}: HTTP ${request.status}`);
  return new Uint8Array(request.response);
}

// `memory` is a copy of Python's to start from, or `true` to have one made.
async function startInterpreter({ scripts, wasm, base, lock, memory, iPad }) {
  // Pyodide avoids wasm-gc, which crashes iPadOS 18, only if it reads "iPad" here: a worker has no touch points.
  if (iPad) Object.defineProperty(navigator, "userAgent", { value: `${navigator.userAgent} iPad` });
  const [interpreter, copier, loader, engine] = await Promise.all(scripts.map((url) => import(url)));
  const headers = { "Content-Type": "application/wasm" };
  const networkFetch = self.fetch;
  self.fetch = async (url) => new Response(String(url).endsWith(".wasm") ? wasm : interpreter.EMPTY_ZIP, { headers });
  let reserveMounted = false;
  const reserveKeeper = {
    fetch: fetchReserve,
    mount(bytes) {
      reserveMounted = true;
      interpreter.mount(pyodide, bytes.toJs());
    },
  };
  const restored = memory instanceof Uint8Array ? memory : undefined;
  const nativeModules = interpreter.unpack(base).filter(([name]) => name.endsWith(".so"));
  const pyodide = await interpreter.start(loader.loadPyodide, base, {
    indexURL: "file:///",
    lockFileContents: lock,
    createPyodideModule: engine.default,
    stderr: (line) => postMessage({ type: "stderr", line }),
    ...(memory && copier.memoryOptions(engine.default, nativeModules, reserveKeeper, restored)),
  });
  self.fetch = networkFetch;
  self.pyodide = pyodide; // for the browser's console, and the benchmark
  for (const used of [wasm, restored]) used?.buffer.transfer?.(0); // frees it, though it is still referred to
  return {
    pyodide,
    reserveKeeper,
    restored: Boolean(restored),
    mount: (archive) => interpreter.mount(pyodide, archive),
    unpack: interpreter.unpack,
    copyMemory: () => (memory === true && !reserveMounted ? copier.copyMemory(pyodide, reserveKeeper) : undefined),
  };
}

async function runDocument({ pyodide, restored, copyMemory }, step) {
  if (restored) pyodide.runPython("import random; random.seed()");
  else pyodide.runPython("from projectile_lab.browser import link; link.import_app()");
  const memory = copyMemory();
  if (memory) postMessage({ type: "memory", memory }, [memory.buffer]);
  step();
  const [documents, link] = await pyodide.pyimport("projectile_lab.browser.link").open_document((patch, list) => {
    const buffers = new Map(list.toJs().map(([id, bytes]) => [id, bytes.buffer]));
    postMessage({ type: "patch", patch, buffers }, [...buffers.values()]);
  });
  step();
  postMessage({ type: "started", documents });
  return link.receive.copy();
}

async function runScript({ pyodide, mount, unpack }, source, extra, step) {
  // WebKit cannot end a worker inside a pure WebAssembly loop. With this, Python's loops call out now and then.
  pyodide.setInterruptBuffer(new Int32Array(1));
  const globals = pyodide.toPy({ __name__: "__main__", post: (text) => postMessage(text), step, mount: (bytes) => mount(bytes.toJs()) });
  globals.set("extra", extra && unpack(extra).map(([, bytes]) => bytes));
  await pyodide.runPythonAsync(source, { globals });
  postMessage({ type: "started" });
  return globals.get("receive");
}

async function main() {
  const step = () => postMessage({ type: "step" });
  const python = await startInterpreter(await arrivals.interpreter);
  const { pyodide, reserveKeeper } = python;
  step();
  const { archives, source, extra, ...libraries } = await arrivals.libraries;
  reserveUrl = libraries.reserveUrl;
  archives.forEach(python.mount);
  if (!python.restored) {
    // Nearly all that start-up allocates lives for ever, so collecting garbage then is time lost.
    pyodide.runPython("import gc; gc.disable()");
    pyodide.pyimport("projectile_lab.browser.reserve").install(reserveKeeper);
  }
  step();
  const handle = await (source === undefined ? runDocument(python, step) : runScript(python, source, extra, step));
  pyodide.runPython("gc.freeze(); gc.enable()");
  receive = (text) => {
    try {
      handle(text);
    } catch (error) {
      fail(error);
    }
  };
}

main().catch(fail);
