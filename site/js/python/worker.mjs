// A worker that runs Python: the lab's document, or the script given to Lab.spawnPython.
// It downloads nothing to start: the page hands over the files, as they come (see boot/python.js).

const arrivals = { interpreter: arrival(), wasm: arrival(), base: arrival(), libraries: arrival() };
const ZSTANDARD = 0xfd2fb528;
let receive;
let consult;
let reserve;
let reserveUrl;

function arrival() {
  let resolve;
  return Object.assign(new Promise((settle) => (resolve = settle)), { resolve });
}

// Messages of the runtime's own are objects with a type; all other traffic is text.
self.onmessage = ({ data }) => {
  if (typeof data === "string") receive(data);
  else if (data.type === "consult") consult(data);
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

// A file's bytes, or else its stored blob, which may be gzipped.
async function bytesOf(file) {
  if (!(file instanceof Blob)) return file;
  const [first, second] = new Uint8Array(await file.slice(0, 2).arrayBuffer());
  const stream = first === 0x1f && second === 0x8b ? file.stream().pipeThrough(new DecompressionStream("gzip")) : file.stream();
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

// A stored copy of Python's memory if it is whole, and otherwise the wish for a new one.
async function checked({ blob, digest }) {
  const bytes = new Uint8Array(await blob.arrayBuffer());
  if (new Uint32Array(await crypto.subtle.digest("SHA-256", bytes)).join() === digest) return bytes;
  postMessage({ type: "damaged" });
  return true;
}

// `memory` is a copy of Python's to start from, or `true` to have one made.
async function startInterpreter({ scripts, lock, memory, iPad }) {
  // Pyodide avoids wasm-gc, which crashes iPadOS 18, only if it reads "iPad" here: a worker has no touch points.
  if (iPad) Object.defineProperty(navigator, "userAgent", { value: `${navigator.userAgent} iPad` });
  const [wasm, base] = [arrivals.wasm, arrivals.base].map(async (arriving) => bytesOf((await arriving).file));
  const [interpreter, copier, loader, engine] = await Promise.all(scripts.map((url) => import(url)));
  postMessage({ type: "launched" });
  if (memory?.blob) memory = await checked(memory);
  const headers = { "Content-Type": "application/wasm" };
  const networkFetch = self.fetch;
  self.fetch = async (url) => new Response(String(url).endsWith(".wasm") ? await wasm : interpreter.EMPTY_ZIP, { headers });
  function mount(archive) {
    if (new DataView(archive.buffer, archive.byteOffset).getUint32(0, true) !== ZSTANDARD) return interpreter.mount(pyodide, archive);
    const unpack = pyodide.runPython("lambda archive: __import__('compression.zstd').zstd.decompress(archive.to_bytes())");
    const plain = unpack(archive);
    interpreter.mount(pyodide, plain.toJs());
    for (const proxy of [plain, unpack]) proxy.destroy();
  }
  let reserveMounted = false;
  const reserveKeeper = {
    fetch: fetchReserve,
    mount(bytes) {
      reserveMounted = true;
      mount(bytes.toJs());
    },
  };
  const restored = memory instanceof Uint8Array ? memory : undefined;
  const nativeModules = base.then((bytes) => interpreter.unpack(bytes).filter(([name]) => name.endsWith(".so")));
  const pyodide = await interpreter.start(loader.loadPyodide, base, {
    indexURL: "file:///",
    lockFileContents: lock,
    createPyodideModule: engine.default,
    stderr: (line) => postMessage({ type: "stderr", line }),
    ...(memory && copier.memoryOptions(engine.default, nativeModules, reserveKeeper, restored)),
  });
  self.fetch = networkFetch;
  self.pyodide = pyodide; // for the browser's console, and the benchmark
  for (const used of [await wasm, restored]) used?.buffer.transfer?.(0); // frees it, though it is still referred to
  return {
    pyodide,
    reserveKeeper,
    restored: Boolean(restored),
    mount,
    unpack: interpreter.unpack,
    copyMemory: () => (memory === true && !reserveMounted ? copier.copyMemory(pyodide, reserveKeeper) : undefined),
  };
}

async function runDocument({ pyodide, restored, copyMemory }, step) {
  if (restored) pyodide.runPython("import random; random.seed()");
  else pyodide.runPython("from projectile_lab.browser import link; link.opened(); None");
  const memory = copyMemory();
  if (memory) postMessage({ type: "memory", memory }, [memory.buffer]);
  step();
  const [documents, link] = pyodide.runPython("link.opened()");
  link.send = (patch, list) => {
    const buffers = new Map(list.toJs().map(([id, bytes]) => [id, bytes.buffer]));
    postMessage({ type: "patch", patch, buffers }, [...buffers.values()]);
  };
  step();
  const answer = link.consult.copy();
  consult = ({ name, value, bytes, port }) => {
    try {
      port.postMessage(answer(name, value, bytes));
    } catch (error) {
      fail(error);
    }
  };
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
  (await Promise.all(archives.map(bytesOf))).forEach(python.mount);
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
