// Draws the pre-rendered document, starts Python, and puts the live document in its place.

const DOWNLOAD_PATIENCE = 45_000; // ms without a byte
const START_PATIENCE = 180_000; // ms without a step, once all is downloaded
const HEAD_START = 700; // ms at most
const START_STEPS = 5; // four in the worker, then the live document

let stallTimer;

async function fail(error) {
  clearTimeout(stallTimer);
  if (!(error instanceof Failure)) console.error(error);
  announce("failed", await Lab.cause({ reason: error.reason ?? "unsupported", detail: error.message }));
}

// Downloading and starting overlap, and each counts for half.
function trackProgress() {
  const size = [...FIRST_WAVE, ...SECOND_WAVE].reduce((sum, name) => sum + BUILD.assets[name].size, 0);
  let bytes = 0;
  let steps = 0;
  return (moreBytes, moreSteps) => {
    bytes += moreBytes;
    steps += moreSteps;
    const stage = bytes < size ? "download" : "start";
    clearTimeout(stallTimer);
    if (steps < START_STEPS) {
      const patience = stage === "download" ? DOWNLOAD_PATIENCE : START_PATIENCE;
      stallTimer = setTimeout(() => fail(new Failure("stalled", stage)), patience);
    }
    announce("progress", { stage, fraction: (bytes / size + steps / START_STEPS) / 2 });
  };
}

async function embed(json) {
  const views = await Bokeh.embed.embed_item({ doc: json, root_id: json.roots[0].id }, "lab-root");
  return [...views.roots][0];
}

// A tab in the background paints nothing, and must start all the same.
function painted() {
  const frame = () => new Promise(requestAnimationFrame);
  return Promise.race([frame().then(() => new Promise(setTimeout)), new Promise((resolve) => setTimeout(resolve, 300))]);
}

// Starts from the stored copy of Python's memory, or else makes one. If that fails, it starts the plain way.
async function startLab(onMessage) {
  const attempt = async (memory) => {
    const progress = trackProgress();
    progress(0, 0);
    const started = await startPython({
      memory,
      onBytes: (count) => progress(count, 0),
      onLaunch: python.launched,
      onMessage: (data) => (data.type === "step" ? progress(0, 1) : onMessage(data)),
    });
    return { ...started, progress };
  };
  if (!serviceWorkers) return attempt(false);
  try {
    return await attempt(recallMemory().then((memory) => memory ?? true));
  } catch (error) {
    if (["download", "filtered", "cut"].includes(error.reason)) throw error;
    await forgetMemory();
    return attempt(false);
  }
}

// Starts Python once the page is in sight. Its messages wait in `early` until there is a document to apply them to.
const python = { early: [], memory: undefined, apply: (message) => python.early.push(message) };
function beginPython() {
  python.starting ??= Lab.inSight().then(() => startLab((data) => (data.type === "memory" ? (python.memory = data.memory) : python.apply(data))));
  python.starting.catch(() => {}); // `start` reports it
  return python.starting;
}

// The lab starts all the same if this table does not come.
const flights = Lab.linked || Lab.lacking() ? undefined : readAsset("flights.json").catch(() => {});
// With its files on this device, the worker is set going before the first plot takes this thread.
const headStart = serviceWorkers?.controller && !Lab.lacking() && new Promise((resolve) => {
  python.launched = resolve;
  setTimeout(resolve, HEAD_START);
  beginPython();
});

async function start() {
  const lack = Lab.lacking();
  if (lack) throw new Failure(lack.reason, lack.detail);
  if (!window.Bokeh && !BUILD.singleFile) {
    const textContent = new TextDecoder().decode(await readAsset("vendor.js"));
    document.head.append(Object.assign(document.createElement("script"), { textContent }));
  }
  if (!window.Bokeh) throw new Failure("unsupported", "BokehJS");
  if (headStart) await headStart;
  Lab.setUpPage();
  const drawn = embed(JSON.parse(document.getElementById("lab-document").textContent));
  drawn.then(() => Lab.prerendering).then(() => Lab.standIn.open(flights));
  // Python's megabytes wait for the first plot, which then has the network to itself.
  if (!filesAreLocal()) await drawn.then(painted);

  const [{ worker, message, completeReserve, progress }, prerendered] = await Promise.all([beginPython(), drawn]);
  worker.addEventListener("crash", (event) => fail(event.detail));

  Lab.greet((text) => worker.postMessage(text)); // Python works on it while its document is read here
  const { model } = await embed(Object.values(JSON.parse(message.documents))[0]);
  prerendered.remove();
  Lab.consult = (name, value, bytes) => new Promise((resolve) => {
    const { port1, port2: port } = new MessageChannel();
    port1.onmessage = ({ data }) => {
      port1.close();
      resolve(JSON.parse(data));
    };
    worker.postMessage({ type: "consult", name, value: JSON.stringify(value), bytes, port }, [bytes.buffer, port]);
  });
  progress(0, 1);
  const answered = new Promise((resolve) => addEventListener("lab:reply", resolve, { once: true }));
  Lab.connect(model);
  python.apply = ({ patch, buffers }) => model.document.apply_json_patch(JSON.parse(patch), buffers);
  python.early.splice(0).forEach(python.apply);

  await answered;
  await Promise.all([completeReserve(), Lab.keepStorage()]);
  keepOffline(python.memory);
  python.memory = undefined;
}

// Whatever went wrong, "Try again" starts from the files alone.
addEventListener("lab:failed", () => serviceWorkers && forgetMemory());

Lab.boot = () => start().catch(fail);
