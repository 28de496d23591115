// Starts a Python worker (python/worker.mjs) and hands it its files.

// Each file downloads while the worker is busy with the one before.
const SCRIPTS = ["worker.mjs", "interpreter.mjs", "memory.mjs", "pyodide.mjs", "pyodide.asm.mjs"];
const FIRST_WAVE = [...SCRIPTS, "pyodide.asm.wasm", "base"];
const SECOND_WAVE = ["packages", "app"];

const filesAreLocal = () => BUILD.singleFile || Boolean(serviceWorkers?.controller);

function scriptUrl(bytes) {
  const blob = new Blob([bytes], { type: "text/javascript" });
  if (!opaqueOrigin) return URL.createObjectURL(blob);
  // An opaque origin may not load modules from its own blob URLs.
  return new Promise((resolve) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result);
    reader.readAsDataURL(blob);
  });
}

// Resolves once Python has started. `onMessage` gets the runtime's messages that are not handled here.
// A later Failure is the detail of a "crash" event on the worker. `memory` is as the worker takes it.
async function startPython({ source, extra, memory, onBytes, onLaunch = () => {}, onMessage = () => {} }) {
  // A large file that the service worker has checked and stored is left for the worker to read and unzip.
  const stored = async (name) => {
    if (!memory || !serviceWorkers?.controller || SCRIPTS.includes(name)) return undefined;
    const blob = await (await caches.match(assetUrl(name), { cacheName: releaseCache() }))?.blob();
    if (blob) onBytes(BUILD.assets[name].size);
    return blob;
  };
  const readAll = (names) => Promise.all(names.map(async (name) => (await stored(name)) ?? readAsset(name, { onBytes })));
  const after = (earlier, names) => (filesAreLocal() ? readAll(names) : earlier.then(() => readAll(names)));
  const sources = readAll(SCRIPTS);
  const wasm = readAll(["pyodide.asm.wasm"]);
  const base = after(wasm, ["base"]);
  const second = after(base, extra ? [...SECOND_WAVE, extra] : SECOND_WAVE);
  for (const files of [wasm, base, second]) files.catch(() => {}); // reported where they are sent
  const [main, ...scripts] = await Promise.all((await sources).map(scriptUrl));
  const worker = new Worker(main, { type: "module" });
  const started = new Promise((resolve, reject) => {
    const crash = (failure) => {
      reject(failure);
      worker.dispatchEvent(new CustomEvent("crash", { detail: failure }));
    };
    worker.addEventListener("error", (event) => crash(new Failure("unsupported", event.message ?? "worker")));
    worker.addEventListener("message", (event) => {
      const { data } = event;
      if (typeof data === "string") return;
      event.stopImmediatePropagation();
      if (data.type === "started") resolve(data);
      else if (data.type === "launched") onLaunch();
      else if (data.type === "damaged") console.warn("The stored copy of Python's memory is damaged, and is made anew.");
      else if (data.type === "stderr") console.error(data.line);
      else if (data.type === "failed") {
        console.error(data.detail);
        crash(new Failure("python", data.detail));
      } else onMessage(data);
    });
  });
  memory = await memory;
  worker.postMessage({ type: "interpreter", scripts, memory, lock: BUILD.lock, iPad: Lab.isIPad });

  const send = async (type, files) => {
    const [file] = await files;
    worker.postMessage({ type, file }, file.buffer ? [file.buffer] : []);
  };
  const sendReserve = async () => {
    const bytes = await readAsset("reserve", { unzip: false });
    worker.postMessage({ type: "reserve", bytes }, [bytes.buffer]);
  };
  // Where it is on this device there may be no network to fall back on, and reading it costs little.
  const reserveIsLocal = filesAreLocal() || Boolean(extra); // which is sure to need it
  const sendLibraries = async () => {
    const [archives] = await Promise.all([second, reserveIsLocal && sendReserve()]);
    const message = { type: "libraries", archives, source, extra: extra && archives.pop(), reserveUrl: BUILD.singleFile || assetUrl("reserve") };
    worker.postMessage(message, archives.map((archive) => archive.buffer).filter(Boolean));
  };
  try {
    const [message] = await Promise.all([started, send("wasm", wasm), send("base", base), sendLibraries()]);
    // Should this fail, the worker fetches the reserve itself when it needs it.
    return { worker, message, completeReserve: () => reserveIsLocal || sendReserve().catch(() => {}) };
  } catch (error) {
    worker.terminate();
    throw error;
  } finally {
    for (const url of [main, ...scripts]) URL.revokeObjectURL(url);
  }
}

// `options.extra` names one more archive, whose files the source gets as they are.
Lab.spawnPython = async (source, options) => {
  const { worker, completeReserve } = await startPython({ source, ...options });
  completeReserve();
  return worker;
};
