// Input goes to Python one batch at a time. While a batch is unanswered, a control's newer value
// replaces its older one, so a fast drag never queues up and always ends on its last value.
{
  const root = document.documentElement;
  let page = null;
  let deliver = null;
  let waiting = []; // { name, value, control, merges }
  let sent = null;
  let serial = 0;
  let working = false; // Python has a long job, and does more of it when asked with an empty batch
  const edited = new WeakSet(); // fields with typing that has not been entered yet

  Lab.effects ??= {};

  /** Give Python an input. With `merges`, it replaces a waiting one of the same name. */
  Lab.send = (name, value = "", { control = null, merges = false } = {}) => {
    if (Lab.standIn.take({ name, value, control })) return;
    if (merges && waiting.at(-1)?.name === name) waiting.pop();
    waiting.push({ name, value, control });
    flush();
  };

  /** Whether a control holds something newer than what Python last drew. */
  Lab.unanswered = (control) => edited.has(control) || waiting.some((input) => input.control === control);

  function flush() {
    if (deliver && !sent && (waiting.length || working)) {
      [sent, waiting] = [waiting, []];
      deliver(JSON.stringify([++serial, sent.map(({ name, value }) => [name, value])]));
    }
    root.toggleAttribute("data-busy", Boolean(sent));
  }

  async function receive() {
    const reply = JSON.parse(page.outbox);
    working = reply.working;
    reply.untouched = serial === 1 && sent.length === 1;
    if (root.dataset.state === "loading") {
      // The hand may have moved on since. Python catches up first, unless it would have to chase it for ever.
      waiting.push(...Lab.standIn.drain());
      if (waiting.length && serial < 4 && !reply.fault && !reply.effects.length) {
        sent = null;
        return flush();
      }
      Lab.standIn.close(reply.view);
    }
    try {
      if (reply.fault) throw new Error(reply.fault);
      for (const [name, value] of [["lang", reply.language], ["data-shown", reply.view], ["data-mark", reply.comma ? "," : "."]]) {
        if (root.getAttribute(name) !== value) root.setAttribute(name, value); // or all styles are worked out anew
      }
      // While Python still solves for a slider's value, the slider stays where the hand left it.
      const touched = sent.map(({ control }) => control).filter((control) => control?.matches("input, select"));
      dispatchEvent(new Event("lab:answered"));
      if (reply.drawn) await Lab.draw(page, touched.filter((control) => !working || control.type !== "range"));
      for (const [name, value] of reply.effects) Lab.effects[name](value);
      dispatchEvent(new CustomEvent("lab:reply", { detail: reply }));
    } catch (error) {
      console.error(error);
      reportFault(error);
    }
    if (root.dataset.state === "loading" || Lab.language !== reply.language) {
      if (root.dataset.state === "loading") root.dataset.state = "ready";
      delete root.dataset.early;
      Lab.language = reply.language;
      Lab.drawStatus();
    }
    sent = null;
    flush();
  }

  // What is on screen no longer follows the controls, so the page stops and offers a restart.
  function reportFault(error) {
    working = false;
    dispatchEvent(new CustomEvent("lab:failed", { detail: { reason: "fault", detail: error.message } }));
  }

  Lab.connect = (model) => {
    page = model;
    // The reply may stand anywhere in its patch: wait until all of the patch is applied.
    page.properties.outbox.change.connect(() => queueMicrotask(receive));
  };

  /** Begin to give Python input, through `post`. The reply must wait for `connect`. */
  Lab.greet = (post) => {
    deliver = post;
    const address = Lab.singleFile ? "" : location.href.split(/[?#]/)[0];
    const hello = { query: location.search, address, languages: navigator.languages, singleFile: Lab.singleFile };
    hello.comma = Lab.localeHasComma();
    waiting.unshift({ name: "hello", value: hello }, ...Lab.standIn.drain());
    flush();
  };

  function report(control, options = {}) {
    edited.delete(control);
    const plainBox = control.type === "checkbox" && !control.hasAttribute("value");
    Lab.send(control.dataset.name, plainBox ? String(Number(control.checked)) : control.value, { control, ...options });
  }

  const on = (type, selector, act) => document.addEventListener(type, (event) => {
    const control = event.target.closest?.(selector);
    if (control) act(control, event);
  });
  const TYPED = "input[type=text][data-name], textarea[data-name]";

  on("input", "input[type=range][data-name]", (control) => report(control, { merges: true }));
  on("input", TYPED, (control) => edited.add(control));
  on("focusout", TYPED, (control) => edited.has(control) && report(control));
  on("keydown", "input[type=text][data-name]", (control, { key }) => key === "Enter" && report(control));
  on("change", ":is(select, [type=checkbox], [type=radio])[data-name]", (control) => report(control));
  on("click", "button[data-name]", (control) => report(control));

  const dialog = document.querySelector("dialog");
  dialog.addEventListener("cancel", () => Lab.send("dialog", "", { control: dialog }));
  dialog.addEventListener("click", ({ target, clientX: x, clientY: y }) => {
    const { left, right, top, bottom } = dialog.getBoundingClientRect();
    if (target === dialog && (x < left || x > right || y < top || y > bottom)) Lab.send("dialog", "");
  });
}
