// Chooses a scene's scale. It holds still under the hand, widens visibly afterwards, and zooms in only when asked.
import { frameOf, zoomOf } from "../dressing.js";
import { currentScene, drawNow, redraw, stageOf } from "./stage.js";

const HOME = { wide: 64, narrow: 46 }; // metres in sight at first, so that a faster shot visibly goes further
const SPECK = 10; // metres; a smaller flight starts in a frame of its own size
const SLACK = 1.04;
const ZOOM = 1.5;
const GLIDE = 450; // ms

/**
 * @typedef {{ x0: number, x1: number, y0: number, y1: number, launcher: number }} Extent
 * @typedef {{ scale: number, left: number, bottom: number }} Framing  Metres a pixel, and the frame's corner in pixels from the origin.
 * @typedef {{ scene: string, seen: Extent, shrink: number, span: number | null, told: number | null, box: string,
 *   fitted: boolean, homeless?: boolean, size: string, shown?: Framing, goal?: Framing, glide: number }} Camera
 */

/** @type {WeakMap<BokehObject, Camera>} */
const cameras = new WeakMap();
let handDown = false;
/** @type {BokehObject} A plot whose camera goes to the next new one. */
let testator = null;

/** @param {BokehObject} view */
export const bequeathCamera = (view) => (testator = view);

/** Pixels kept free around the flights: for the platform, and in a scene that plays, its clock and arrows. */
function padding(/** @type {BokehObject} */ view, /** @type {number} */ width, /** @type {number} */ height) {
  const [narrow, low] = [width < 480, height < 260];
  const sides = { left: narrow ? 54 : 78, right: narrow ? 22 : 46 };
  return stageOf(view).clock ? { ...sides, top: low ? 30 : 52, bottom: narrow || low ? 48 : 64 } : { ...sides, top: 28, bottom: 36 };
}

/** @param {BokehObject} view @param {number} slack @returns {Extent} */
function needed(view, slack) {
  const [x0, x1, y0, y1] = Lab.tags(view).box;
  return { x0: x0 * slack, x1: x1 * slack, y0: y0 * slack, y1: y1 * slack, launcher: stageOf(view).launch.height };
}

/** @param {Extent} a @param {Extent} b @returns {Extent} */
const union = (a, b) => ({
  x0: Math.min(a.x0, b.x0),
  x1: Math.max(a.x1, b.x1),
  y0: Math.min(a.y0, b.y0),
  y1: Math.max(a.y1, b.y1),
  launcher: Math.max(a.launcher, b.launcher),
});

/** The launcher stays low enough to leave room for its arrow. @param {BokehObject} view @param {Extent} extent @param {number} width @param {number} height */
function scaleFor(view, { x0, x1, y0, y1, launcher }, width, height) {
  const pad = padding(view, width, height);
  const [w, h] = [width - pad.left - pad.right, height - pad.top - pad.bottom].map((room) => Math.max(room, 20));
  return Math.max((x1 - x0) / w, (y1 - y0) / h, (launcher - y0) / ((y0 < 0 ? 0.9 : 0.75) * h)) || HOME.wide / w;
}

/** @param {BokehObject} view @returns {Camera} */
function freshCamera(view) {
  const stage = stageOf(view);
  const seen = needed(view, SLACK);
  const size = Math.max(seen.x1 - seen.x0, 2.5 * (seen.y1 - seen.y0));
  const isSpeck = size > 1e-9 && size < SPECK && seen.x1 + stage.flyers.length > 0;
  const shrink = isSpeck ? HOME.wide / (1.7 * size) : 1; // of the home frame
  const { span } = stage;
  return { scene: Lab.tags(view).scene, seen, shrink, span, told: span, box: "", fitted: false, size: "", glide: 0 };
}

/** @param {BokehObject} view @param {Camera} camera @param {number} width @param {number} height @returns {Framing} */
function framing(view, { seen, shrink, span, homeless }, width, height) {
  const pad = padding(view, width, height);
  const home = stageOf(view).home && !homeless ? (width < 480 ? HOME.narrow : HOME.wide) / shrink : 0;
  const whole = scaleFor(view, { ...seen, x1: Math.max(seen.x1, home + seen.x0) }, width, height);
  const scale = span ? span / width : whole;
  const low = seen.y0 / scale;
  // Zoomed in, the launcher stays in sight.
  const bottom = span ? Math.max(low, stageOf(view).launch.height / scale - 0.8 * (height - pad.top - pad.bottom)) : low;
  return { scale, left: seen.x0 / Math.max(scale, scaleFor(view, seen, width, height)) - pad.left, bottom: bottom - pad.bottom };
}

/** @param {BokehObject} view @param {Camera} camera @param {Framing} shown @param {number} width @param {number} height */
function show(view, camera, shown, width, height) {
  const { scale, left, bottom } = (camera.shown = shown);
  view.model.x_range.setv({ start: left * scale, end: (left + width) * scale }, { sync: false });
  view.model.y_range.setv({ start: bottom * scale, end: (bottom + height) * scale }, { sync: false });
}

/** @param {BokehObject} view @param {Camera} camera @param {Framing} from @param {Framing} to */
function glide(view, camera, from, to) {
  const start = performance.now();
  const step = () => {
    const share = Math.min((performance.now() - start) / GLIDE, 1);
    const eased = share * share * (3 - 2 * share);
    const mix = (/** @type {number} */ a, /** @type {number} */ b) => a + (b - a) * eased;
    const scale = from.scale * (to.scale / from.scale) ** eased;
    const now = share < 1 ? { scale, left: mix(from.left, to.left), bottom: mix(from.bottom, to.bottom) } : to;
    show(view, camera, now, frameOf(view).width, frameOf(view).height);
    camera.glide = share < 1 ? requestAnimationFrame(step) : 0;
    document.documentElement.toggleAttribute("data-gliding", share < 1);
    drawNow();
  };
  step();
}

/** @param {Camera} camera */
function halt(camera) {
  if (camera.glide) document.documentElement.removeAttribute("data-gliding");
  cancelAnimationFrame(camera.glide);
  camera.glide = 0;
}

/** @param {BokehObject} view @param {Camera} camera @param {number | null} span */
function choose(view, camera, span) {
  camera.span = span;
  Lab.send("zoom", span, { control: view.el, merges: true });
}

/** Take in what is to be seen now. A chosen scale gives way only if the flight had been inside it. */
function follow(/** @type {BokehObject} */ view, /** @type {Camera} */ camera, /** @type {number} */ width, /** @type {number} */ height) {
  const { span } = stageOf(view);
  if (span !== camera.told && span !== camera.span && !Lab.unanswered(view.el)) Object.assign(camera, { span, fitted: false });
  camera.told = span;
  const box = String(Lab.tags(view).box);
  const fits = !camera.span || scaleFor(view, needed(view, 1), width, height) <= camera.span / width;
  if (camera.span && camera.fitted && !fits && box !== camera.box) {
    camera.seen = needed(view, SLACK);
    camera.homeless = true;
    choose(view, camera, null);
  }
  Object.assign(camera, { box, fitted: fits, seen: union(camera.seen, needed(view, SLACK)) });
}

/** @param {BokehObject} view @param {number} across @param {number} up The frame's size on the screen. */
export function frameScene(view, across, up) {
  const [width, height] = [across / zoomOf(view), up / zoomOf(view)];
  if (testator && !cameras.has(view)) {
    const heritage = cameras.get(testator);
    if (heritage) halt(heritage);
    if (heritage?.shown) {
      cameras.set(view, heritage);
      const { width, height } = frameOf(testator);
      testator = null;
      return show(view, heritage, heritage.goal ?? heritage.shown, width, height);
    }
  }
  const before = cameras.get(view);
  const camera = before && before.scene === Lab.tags(view).scene ? before : { ...freshCamera(view), shown: before?.shown, size: before?.size ?? "" };
  cameras.set(view, camera);
  if (before && camera !== before) halt(before);
  const size = `${width} ${height}`;
  if (handDown && camera === before && camera.size === size) return;
  if (!handDown) follow(view, camera, width, height);
  const goal = framing(view, camera, width, height);
  if (camera.size === size && JSON.stringify(goal) === JSON.stringify(camera.goal)) return;
  halt(camera);
  const from = camera.size === size && !matchMedia("(prefers-reduced-motion: reduce)").matches && camera.shown;
  Object.assign(camera, { goal, size });
  if (from) glide(view, camera, from, goal);
  else show(view, camera, goal, width, height);
}

/** By how much the first frame was shrunk for a small flight. @param {BokehObject} view */
export const shrinkOf = (view) => cameras.get(view)?.shrink ?? 1;

export const isHandDown = () => handDown;

function reframe() {
  const scene = currentScene();
  if (scene) frameScene(scene.view, scene.view.frame.bbox.width, scene.view.frame.bbox.height);
  redraw();
}

/** @param {boolean} down */
function setHand(down) {
  if (handDown === down) return;
  handDown = down;
  const camera = cameras.get(currentScene()?.view);
  if (!down) reframe();
  else if (camera?.glide) {
    halt(camera);
    camera.goal = camera.shown;
  }
}

/** @param {Event} event */
const grips = ({ target }) => target instanceof Element && Boolean(target.closest("input[type=range], .plot"));

addEventListener("pointerdown", (event) => setHand(grips(event)), true);
addEventListener("keydown", (event) => /^(Arrow|Page|Home|End)/.test(event.key) && setHand(grips(event)), true);
for (const type of ["pointerup", "keyup", "touchend", "touchcancel"]) addEventListener(type, () => setHand(false), true);
addEventListener("blur", () => setHand(false));

document.addEventListener("click", ({ target }) => {
  const how = target instanceof Element && target.closest("[data-zoom]")?.getAttribute("data-zoom");
  const scene = how ? currentScene() : null;
  const camera = scene && cameras.get(scene.view);
  if (!camera?.goal || !scene) return;
  const { width, height } = scene.frame;
  if (how === "fit") camera.seen = needed(scene.view, SLACK);
  const scale = how === "fit" ? scaleFor(scene.view, camera.seen, width, height) * 1.01 : camera.goal.scale * (how === "in" ? 1 / ZOOM : ZOOM);
  choose(scene.view, camera, Math.min(Math.max(Number((scale * width).toPrecision(3)), 1e-3), 1e12));
  reframe();
});
