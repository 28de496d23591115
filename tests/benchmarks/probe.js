// Stopwatches that run inside the page, the same for the lab, the baseline and the bare app. Times are in ms.
{
  const frame = () => new Promise(requestAnimationFrame);
  const changed = (node, options, test) => new Promise((resolve) => {
    new MutationObserver((_, observer) => {
      if (!test()) return;
      observer.disconnect();
      resolve();
    }).observe(node, { subtree: true, ...options });
  });

  function move(name, value) {
    const slider = document.querySelector(`input[type=range][data-name=${name}]`);
    slider.value = value;
    slider.dispatchEvent(new Event("input", { bubbles: true }));
  }

  // Each move is answered before the next, so that none is merged away.
  async function slide(name, values) {
    for (const value of values) {
      move(name, value);
      await changed(document, { attributeFilter: ["data-busy"] }, () => !document.documentElement.hasAttribute("data-busy"));
    }
  }

  function plots() {
    if (!window.Lab) return [...Bokeh.index.all_views()].filter((view) => view.repainted);
    return [...document.querySelectorAll("[data-plot]")].map((area) => Lab.plot?.(area.dataset.plot)).filter(Boolean);
  }

  // Moves the angle and fires as soon as the page lets it, and waits until the new flight is painted.
  async function firstMove() {
    const usable = () => document.querySelector("[type=range][data-name=angle]:enabled") && document.querySelector("#play:enabled");
    await changed(document, { attributes: true }, usable);
    const range = () => document.querySelector("[data-readout=range]").dataset.value;
    const before = range();
    move("angle", 40);
    document.getElementById("play").click();
    while (range() === before || document.getElementById("player").dataset.face !== "pause" || !plots()[0]?.has_finished()) await frame();
    await frame();
    return performance.now();
  }

  // The time from each frame to the next, until `stop` is called.
  function frames() {
    const gaps = [];
    let going = true;
    (async () => {
      for (let last = await frame(), now; going; last = now) gaps.push((now = await frame()) - last);
    })();
    return { stop: () => ((going = false), gaps) };
  }

  // How long each message to Python keeps the next one waiting, from now on.
  function slices() {
    const times = [];
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (message, ...more) {
      const start = performance.now();
      if (typeof message === "string") addEventListener("lab:reply", () => times.push(performance.now() - start), { once: true });
      post.call(this, message, ...more);
    };
    return times;
  }

  // Moves a slider the moment that the page says it is ready, and waits for the range to follow. Gives both times.
  async function firstAnswer() {
    const state = () => document.documentElement.dataset.state;
    await changed(document, { attributeFilter: ["data-state"] }, () => state() !== "loading");
    if (state() !== "ready") throw new Error(document.getElementById("boot").textContent);
    const ready = performance.now();
    const range = () => document.querySelector("[data-readout=range]").dataset.value;
    const before = range();
    const answered = changed(document, { attributes: true, childList: true }, () => range() !== before);
    move("v0", 21);
    await answered;
    return [ready, performance.now()];
  }

  // From the next key press to each repaint that shows new data. With `layer`, only that layer's data counts.
  async function repaints(layer) {
    const times = [];
    const undo = [];
    const on = (signal, slot) => {
      signal.connect(slot);
      undo.push(() => signal.disconnect(slot));
    };
    for (const view of plots()) {
      let fresh = false;
      for (const { name, data_source: source } of view.model.renderers) {
        if (!layer || name === layer) on(source.properties.data.change, () => (fresh ||= source.length > 0));
      }
      on(view.repainted, () => {
        if (fresh) times.push(performance.now());
        fresh = false;
      });
    }
    const { timeStamp } = await new Promise((resolve) => addEventListener("keydown", resolve, { capture: true, once: true }));
    for (let quiet = 0, seen = 0; quiet < 4; seen = times.length) {
      await frame();
      const busy = document.documentElement.hasAttribute("data-busy");
      quiet = busy || !seen || times.length > seen ? 0 : quiet + 1;
      if (performance.now() - timeStamp > 60_000) throw new Error("No plot followed the key");
    }
    undo.forEach((step) => step());
    return times.map((time) => time - timeStamp);
  }

  window.Probe = { slide, plots, firstMove, firstAnswer, frames, slices, repaints };
}
