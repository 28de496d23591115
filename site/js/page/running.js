// Runs the Code view's script in a second Python, which Stop ends without touching the lab's own.
// What the script prints is shown from here; the rest is reported to the view (app/views/code/view.py).
{
  const BOOT = `
from projectile_lab.app.views.code.runner import answer

def receive(source):
    answer(source, post)
`;
  const byId = (id) => document.getElementById(id);
  let python = null; // the promise of a worker
  let run = null; // the latest: { source, printed, phase, result }
  let serial = 0; // counts changes of phase
  let told = 0; // the last of them that was sent to the view
  let marked = null; // the run whose error has been pointed out
  let frame = 0;

  const busy = () => ["starting", "running"].includes(run?.phase);

  function enter(phase, result = "") {
    Object.assign(run, { phase, result });
    serial++;
    show();
  }

  function discardPython() {
    python?.then((worker) => worker.terminate(), () => {});
    python = null;
  }

  function receive(message) {
    const { output, result } = JSON.parse(message);
    if (result) return enter("done", result);
    run.printed += output;
    frame ||= requestAnimationFrame(() => {
      frame = 0;
      show();
    });
  }

  function spawn() {
    const spawned = Lab.spawnPython(BOOT).then((worker) => {
      worker.addEventListener("message", ({ data }) => python === spawned && run?.phase === "running" && receive(data));
      worker.addEventListener("crash", () => {
        if (python !== spawned) return;
        discardPython();
        if (busy()) enter("crashed");
      });
      return worker;
    });
    return spawned;
  }

  async function start() {
    // A number typed just before the click has yet to reach the script.
    while (document.documentElement.hasAttribute("data-busy")) await new Promise(requestAnimationFrame);
    if (!byId("code")) return;
    if (run?.phase === "running") discardPython();
    const mine = (run = { source: Lab.editor.source(), printed: "" });
    Lab.editor.mark();
    enter("starting");
    try {
      const worker = await (python ??= spawn());
      if (run !== mine || !busy()) return;
      enter("running");
      worker.postMessage(mine.source);
    } catch {
      python = null;
      if (run === mine && busy()) enter("unavailable");
    }
  }

  function stop() {
    if (!busy()) return;
    if (run.phase === "running") discardPython();
    enter("stopped");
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
    write("stale", stale && phase === "done" ? Lab.editor.text("stale") : "");
    if (Number(view.report) !== serial) {
      if (told !== serial) Lab.send("report", { serial: (told = serial), phase, result }, { merges: true });
    } else if (phase === "done" && !stale && marked !== run) {
      marked = run;
      Lab.editor.mark(Number(document.querySelector("#code-error [data-line]")?.dataset.line));
    }
  }

  addEventListener("lab:drawn", show);
  addEventListener("lab:edited", show);
  document.addEventListener("click", ({ target }) => {
    if (target.closest("#code #run")) start();
    if (target.closest("#code #stop")) {
      byId("run").focus(); // Stop is about to be disabled
      stop();
    }
  });
}
