// Runs the Code view's script in a second Python, which Stop ends without touching the lab's own.
// What the script prints is shown from here; the rest is reported to the view (app/views/code/view.py).
{
  const BOOT = `
import lzma

for part in extra:
    mount(lzma.decompress(part.to_bytes()))
del extra
step()
from projectile_lab.app.views.code.running.runner import Session

step()
receive = Session(post).receive
`;
  const byId = (id) => document.getElementById(id);
  let python = null; // the promise of a worker
  let run = null; // the latest: { source, answers, seed, printed, phase, result, films, files, worker }
  let films = []; // the pictures on screen
  let steps = 0; // of the five in which a Python starts
  let owing = false; // whether the worker has yet to end a script
  let warmed = false;
  let serial = 0; // counts changes of phase
  let told = 0; // the last of them that was sent to the view
  let marked = null; // the run whose error has been pointed out
  let frame = 0;

  const busy = () => ["starting", "running", "asking"].includes(run?.phase);

  function enter(phase, result = "") {
    Object.assign(run, { phase, result });
    serial++;
    show();
  }

  function discardPython() {
    python?.then((worker) => worker.terminate(), () => {});
    python = null;
    owing = false;
  }

  function receive(message) {
    const { output = "", result, question, picture, file, frame: drawn, saved } = JSON.parse(message);
    if (saved) return Lab.saveFile(...saved);
    if (saved === null) run.unsaved = true;
    if (result !== undefined) owing = false;
    if (run.phase === "running") {
      if (result) films = run.films;
      if (result) return enter("done", result);
      if (question !== undefined) return enter("asking", question);
      if (picture) run.films.push(picture);
      if (file) run.files.push(file);
      run.drawn = drawn ?? run.drawn;
      run.printed += output;
    }
    frame ||= requestAnimationFrame(() => {
      frame = 0;
      show();
    });
  }

  function spawn() {
    steps = 0;
    const onMessage = () => {
      steps++;
      show();
    };
    const spawned = Lab.spawnPython(BOOT, { extra: "matplotlib", onMessage }).then((worker) => {
      worker.addEventListener("message", ({ data }) => python === spawned && run && receive(data));
      worker.addEventListener("crash", () => {
        if (python !== spawned) return;
        discardPython();
        if (busy()) enter("crashed");
      });
      return worker;
    });
    spawned.catch(() => python === spawned && (python = null));
    return spawned;
  }

  // Python loads while the student reads, but never ahead of the lab's own.
  function warmUp() {
    if (warmed || !byId("code") || document.documentElement.dataset.state !== "ready") return;
    warmed = true;
    python ??= spawn();
  }

  // With an answer for input(), the same script starts again, and draws the same random numbers.
  async function start(answer) {
    // A number typed just before the click has yet to reach the script.
    while (document.documentElement.hasAttribute("data-busy")) await new Promise(requestAnimationFrame);
    if (!byId("code")) return;
    if (owing) discardPython();
    const wanted = answer === undefined
      ? { source: Lab.editor.source(), answers: [], seed: Math.floor(Math.random() * 2 ** 32) }
      : { source: run.source, answers: [...run.answers, answer], seed: run.seed };
    const mine = (run = { ...wanted, printed: "", films: [], files: [] });
    Lab.editor.mark();
    enter("starting");
    try {
      const worker = await (python ??= spawn());
      if (run !== mine || !busy()) return;
      enter("running");
      owing = true;
      worker.postMessage(JSON.stringify(wanted));
    } catch {
      if (run === mine && busy()) enter("unavailable");
    }
  }

  function stop() {
    if (!busy()) return;
    if (owing) discardPython();
    enter("stopped");
  }

  function answer() {
    if (run.phase !== "asking") return;
    const { value } = byId("answer");
    byId("answer").value = "";
    byId("run").focus(); // the field is about to go
    start(value);
  }

  async function save({ value: kind, dataset: { figure } }) {
    if (busy() || !python) return;
    (await python).postMessage(JSON.stringify({ figure: Number(figure), kind }));
  }

  function write(id, text) {
    if (byId(id).textContent !== text) byId(id).textContent = text;
  }

  // A run can end while another view is on screen, so this also catches up on coming back.
  function show() {
    const view = byId("code")?.dataset;
    if (!view) told = 0;
    if (!view || !run) return;
    const { printed, phase, result } = run;
    const stale = !busy() && Lab.editor.source() !== run.source;
    const most = Number(view.most);
    write("printed", printed.length > most ? `${Lab.editor.text("cut")}\n${printed.slice(0, most)}…` : printed);
    const drawing = phase === "running" && run.drawn ? `${Lab.editor.text("frame")} ${run.drawn}` : "";
    write("stale", run.unsaved ? Lab.editor.text("unsaved") : stale && phase === "done" ? Lab.editor.text("stale") : drawing);
    byId("warming")?.setAttribute("value", (steps + 0.5) / 5);
    if (Number(view.report) === serial || busy()) Lab.showPictures(films);
    if (Number(view.report) !== serial) {
      if (told !== serial) Lab.send("report", { serial: (told = serial), phase, result }, { merges: true });
    } else if (phase === "asking" && marked !== run) {
      marked = run;
      byId("answer").focus();
    } else if (phase === "done" && !stale && marked !== run) {
      marked = run;
      Lab.editor.mark(Number(document.querySelector("#code-error [data-line]")?.dataset.line));
    }
  }

  addEventListener("lab:drawn", show);
  addEventListener("lab:drawn", warmUp);
  new MutationObserver(warmUp).observe(document.documentElement, { attributeFilter: ["data-state"] });
  addEventListener("lab:edited", show);
  document.addEventListener("keydown", ({ target, key, isComposing }) => {
    if (target.id === "answer" && key === "Enter" && !isComposing) setTimeout(answer);
  });
  document.addEventListener("click", ({ target }) => {
    if (target.closest("#code #run")) start();
    if (target.closest("#code #send-answer")) answer();
    if (target.matches("#code [data-figure]")) save(target);
    if (target.matches("#code [data-file]")) Lab.saveFile(...run.files[target.dataset.file]);
    if (target.closest("#code #stop")) {
      byId("run").focus(); // Stop is about to be disabled
      stop();
    }
  });
}
