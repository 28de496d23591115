// The clock of a scene (see app/ui/player.py). It runs with no call to Python, which is told where it stops.
import { currentScene, drawNow, fixed, isReady, redraw, rowAt } from "./stage.js";
import { mark } from "./svg.js";

const SLOW = 0.25;

/** While `suspense` lasts, a shot whose results were hidden is still on its way. */
export const clock = { t: 0, playing: false, slow: false, suspense: false };

let known = { plot: "", cue: -1, key: -1 };
/** @type {BokehObject} A plot whose clock runs on in the next one. */
let testator = null;
let frame = 0;
let last = 0;
/** @type {WeakSet<Element>} Buttons that, until the next Tab, can have the focus only because they were clicked. */
let clicked = new WeakSet();

const settings = () => currentScene()?.stage.clock;
const input = (/** @type {string} */ id) => /** @type {HTMLInputElement} */ (document.getElementById(id));

/** @param {BokehObject} view */
export const bequeathClock = (view) => (testator = view);

/** Stop at a time. At the end the ball waits for the next launch, so the link keeps no time. @param {number} time */
export function stopAt(time) {
  const end = settings()?.end ?? 0;
  Object.assign(clock, { t: Math.min(Math.max(time, 0), end), playing: false });
  clock.suspense &&= clock.t < end;
  Lab.send("clock", clock.t < end ? clock.t : 0, { merges: true });
  redraw();
}

/** Stop at the round time nearest to this one. @param {number} time */
function stopNear(time) {
  const flyers = currentScene()?.stage.flyers ?? [];
  const rows = flyers.find((flyer) => rowAt(flyer, Infinity).t >= time)?.rows ?? [{ t: time }];
  stopAt(rows.reduce((best, row) => (Math.abs(row.t - time) < Math.abs(best.t - time) ? row : best)).t);
}

/** @param {number} now */
function tick(now) {
  const { end = testator ? Infinity : 0, pace = 1 } = settings() ?? {};
  if (!clock.playing) return;
  clock.t += (Math.max(now - last, 0) / 1000) * pace * (clock.slow ? SLOW : 1);
  last = now;
  if (clock.t >= end) stopAt(end);
  else frame = requestAnimationFrame(tick);
  drawNow();
}

function run() {
  clock.playing = true;
  last = performance.now();
  cancelAnimationFrame(frame);
  frame = requestAnimationFrame(tick);
  redraw();
}

const isPaused = () => !clock.playing && clock.t > 0 && clock.t < (settings()?.end ?? 0);

function pressMainButton() {
  if (clock.playing) stopNear(clock.t);
  else if (isPaused()) run();
  else Lab.send("fire");
}

/** @param {number} direction */
function step(direction) {
  const { stride = 1 } = settings() ?? {};
  const count = direction * (Math.floor((direction * clock.t) / stride + 1e-9) + 1);
  stopAt(Number((count * stride).toPrecision(12)));
}

/** Follow Python's time, if that is newer. A change of launch calls back a ball that is not paused. */
export function syncClock(/** @type {import("./stage.js").Scene | null} */ scene) {
  const now = scene?.stage.clock;
  const plot = (now && scene.area.dataset.plot) || "";
  if (testator) {
    if (scene && scene.view !== testator) [testator, known] = [null, { plot, cue: now?.cue ?? -1, key: now?.key ?? -1 }];
    return;
  }
  const cued = plot !== known.plot || now?.cue !== known.cue;
  const changed = now?.key !== known.key;
  if (cued || changed) Object.assign(clock, { t: Math.min(now?.t ?? 0, now?.end ?? 0), playing: false, suspense: false });
  known = { plot, cue: now?.cue ?? -1, key: now?.key ?? -1 };
  document.documentElement.toggleAttribute("data-suspense", clock.suspense);
}

/** @param {import("./stage.js").Scene} scene */
export function drawPlayer({ stage }) {
  if (!stage.clock || !input("scrubber")) return;
  const flyer = stage.flyers.find((each) => rowAt(each, Infinity).t >= clock.t);
  const row = flyer ? rowAt(flyer, clock.t) : { t: 0, places: 2 };
  const [field, text] = [input("field-t"), fixed(row.t, row.places)];
  if (!Lab.unanswered(field) && field.getAttribute("aria-invalid") !== "true" && field.value !== text) field.value = text;
  input("scrubber").value = String(clock.t / stage.clock.end || 0);
  mark(input("scrubber"), { "aria-valuetext": `${text} s` });
  mark(input("player"), { "data-face": clock.playing ? "pause" : isPaused() ? "resume" : "fire" });
  mark(input("slow"), { "aria-pressed": String(clock.slow) });
}

Lab.effects.play = () => {
  Object.assign(clock, { t: 0, suspense: Boolean(settings()?.suspense) });
  run();
};

document.addEventListener("click", ({ target }) => {
  const id = target instanceof Element && target.closest("#player button")?.id;
  if (id === "play") pressMainButton();
  if (id === "back" || id === "forward") step(id === "back" ? -1 : 1);
  if (id === "slow") {
    clock.slow = !clock.slow;
    redraw();
  }
});

document.addEventListener("input", ({ target }) => {
  if (target === input("scrubber")) stopNear(input("scrubber").valueAsNumber * (settings()?.end ?? 0));
});

document.addEventListener("pointerdown", ({ target }) => {
  const button = target instanceof Element && target.closest("button");
  if (button) clicked.add(button);
});

/** The space bar fires, except where it has a use of its own. @param {KeyboardEvent} event */
function isForFiring({ key, target, ctrlKey, altKey, metaKey }) {
  if (key !== " " || ctrlKey || altKey || metaKey || !isReady() || !settings() || !(target instanceof Element)) return false;
  if (target.closest("dialog, .lesson")) return false;
  return clicked.has(target) || !target.matches("button, a, select, textarea, input:not([type=range])");
}

document.addEventListener("keydown", (event) => {
  const direction = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1 }[event.key];
  if (event.key === "Tab") clicked = new WeakSet();
  if (isForFiring(event)) {
    event.preventDefault();
    if (!event.repeat) pressMainButton();
  } else if (direction && event.target === input("scrubber")) {
    event.preventDefault();
    step(direction);
  }
});
document.addEventListener("keyup", (event) => isForFiring(event) && event.preventDefault());
