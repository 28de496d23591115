// The handles of a scene (see app/views/launch/handles.py). A value that the hand has set is drawn at once,
// and stands in for Python's until Python has answered.
import { clamp } from "../labels.js";
import { isHandDown, shrinkOf } from "./camera.js";
import { nearestRow } from "./probe.js";
import { overGround, redraw } from "./stage.js";
import { mark } from "./svg.js";

/**
 * @typedef {import("./stage.js").Scene} Scene
 * @typedef {{ input: string, value(scene: Scene): number[], place(scene: Scene, value: number[]): Point,
 *   at(scene: Scene, point: Point): number[], stepped(scene: Scene, value: number[], step: Point): number[] }} Kind
 */

const RADIAN = Math.PI / 180;

/** @type {Map<string, { value: number[], control: Element }>} By the name of their input. */
const ahead = new Map();
let pixelsPerSpeed = 1;

/** @param {number} value @param {number} step */
const snap = (value, step) => Number((Math.round(value / step) * step).toPrecision(12));

/** The first of 1, 2, 5, 10, … in the shown unit that is at least this large. @param {number} least @param {{ size: number }} unit */
function roundStep(least, { size }) {
  const power = 10 ** Math.floor(Math.log10(least / size));
  return size * power * ([1, 2, 5].find((step) => step * power * size >= least) ?? 10);
}

const lengthStep = (/** @type {Scene} */ scene, pixels = 3) => roundStep(pixels * scene.scale, scene.stage.length);
const speedStep = (/** @type {Scene} */ scene) => scene.stage.speedStep ?? roundStep(1.3 / pixelsPerSpeed, scene.stage.speed);
const about = (/** @type {Scene} */ scene, /** @type {string} */ name) => (scene.stage.handles ?? {})[name];

/** @param {Scene} scene @param {string} name @returns {number[]} */
export const valueOf = (scene, name) => ahead.get(KINDS[name].input)?.value ?? KINDS[name].value(scene);

/** @param {Scene} scene */
export const origin = (scene) => scene.toPixels(0, valueOf(scene, "platform")[0]);

/** The launch arrow's scale. It keeps the arrow inside the frame, and never changes under the hand. @param {Scene} scene */
export function arrowScale(scene) {
  if (isHandDown()) return pixelsPerSpeed;
  const { frame, stage, view } = scene;
  const [[v0, angle], from] = [valueOf(scene, "velocity"), origin(scene)];
  const top = Math.max(stage.topSpeed / Math.sqrt(shrinkOf(view)), v0);
  const up = Math.sin(angle * RADIAN) * v0;
  const room = Math.max((up > 0 ? from.y - frame.top : frame.bottom - from.y) - 14, 20);
  return (pixelsPerSpeed = Math.min(Math.min(0.8 * frame.height, 0.7 * frame.width) / top, room / Math.abs(up)));
}

/** @param {Scene} scene @param {number} v0 @param {number} angle */
function allowed(scene, v0, angle) {
  const [{ free, lowest }, now] = [about(scene, "velocity"), valueOf(scene, "velocity")];
  return [free.v0 ? clamp(v0, 0, scene.stage.topSpeed) : now[0], free.angle ? clamp(angle, lowest, 90) : now[1]];
}

/** The x of a pixel and its height above the ground, or with `level`, its y. @param {Scene} scene @param {Point} point */
function inFrame(scene, { x, y }, level = false) {
  const { left, right, top, bottom } = scene.frame;
  const exact = scene.fromPixels({ x: clamp(x, left, right), y: clamp(y, top, bottom) });
  const height = level ? exact.y : Math.max(exact.y - scene.stage.gradient * exact.x, 0);
  return [snap(exact.x, lengthStep(scene)), snap(height, lengthStep(scene))];
}

/** @param {Scene} scene @param {number[]} point @param {Point} step */
function nudged(scene, [x, y], step, lowest = 0) {
  const size = lengthStep(scene, 6);
  return [step.x ? snap(x + step.x * size, size) : x, Math.max(step.y ? snap(y + step.y * size, size) : y, lowest)];
}

/** @param {number} first The place of this end's x among the tape's four numbers. @returns {Kind} */
const tapeEnd = (first) => ({
  input: "place_tape",
  value: ({ stage }) => stage.tape?.ends ?? [],
  place: (scene, ends) => scene.toPixels(ends[first], ends[first + 1]),
  at(scene, point) {
    const row = nearestRow(scene, point)?.row;
    const ends = [...valueOf(scene, "tape_start")];
    ends.splice(first, 2, ...(row?.kind ? [row.x, row.y] : inFrame(scene, point, true)));
    return ends;
  },
  stepped: (scene, ends, step) => [...ends.slice(0, first), ...nudged(scene, ends.slice(first), step, -Infinity), ...ends.slice(first + 2)],
});

/** @param {Scene} scene */
const wallOf = ({ stage: { wall } }) => (wall ? [wall.x, wall.height, wall.width] : []);

/** @param {Scene} scene @param {number[]} corner */
function wallAt(scene, [x, height]) {
  const [{ free }, now] = [about(scene, "wall"), valueOf(scene, "wall")];
  return [free.wall_x ? Math.max(x, lengthStep(scene)) : now[0], free.wall_height ? height : now[1], now[2]];
}

/** @type {Record<string, Kind>} */
export const KINDS = {
  platform: {
    input: "platform",
    value: ({ stage }) => [stage.launch.height],
    place: (scene) => ({ x: origin(scene).x - 30, y: origin(scene).y + 22 }),
    at: (scene, { x, y }) => [clamp(inFrame(scene, { x, y: y - 22 }, true)[1], 0, about(scene, "platform").highest)],
    stepped: (scene, [height], { x, y }) => [Math.min(nudged(scene, [0, height], { x: 0, y: x + y })[1], about(scene, "platform").highest)],
  },
  landing: {
    input: "landing",
    value: (scene) => [about(scene, "landing").value],
    place: (scene, [x]) => overGround(scene, x, 0),
    at: (scene, point) => [snap(scene.fromPixels(point).x, lengthStep(scene))],
    stepped: (scene, [x], step) => [nudged(scene, [x, 0], { x: step.x + step.y, y: 0 })[0]],
  },
  wall_depth: {
    input: "place_wall",
    value: wallOf,
    place(scene, [x, height, width]) {
      const corner = overGround(scene, x, height);
      return { x: corner.x + width / scene.scale + 16, y: corner.y + Math.max(height / scene.scale / 2, 26) };
    },
    at(scene, point) {
      const [x, height] = valueOf(scene, "wall");
      return [x, height, Math.max(snap(scene.fromPixels({ x: point.x - 16, y: 0 }).x - x, lengthStep(scene)), 0)];
    },
    stepped: (scene, [x, height, width], step) => [x, height, nudged(scene, [0, width], { x: 0, y: step.x + step.y })[1]],
  },
  wall: {
    input: "place_wall",
    value: wallOf,
    place: (scene, [x, height]) => overGround(scene, x, height),
    at: (scene, point) => wallAt(scene, inFrame(scene, point)),
    stepped: (scene, value, step) => wallAt(scene, nudged(scene, value, step)),
  },
  target: {
    input: "place_target",
    value: ({ stage }) => [stage.target?.x ?? 0, stage.target?.y ?? 0],
    place: (scene, [x, y]) => overGround(scene, x, y),
    at(scene, point) {
      const [x, height] = inFrame(scene, point);
      return [x, height > 8 * scene.scale ? height : 0];
    },
    stepped: nudged,
  },
  tape_start: tapeEnd(0),
  tape_end: tapeEnd(2),
  velocity: {
    input: "velocity",
    value: ({ stage }) => [stage.launch.v0, stage.launch.angle],
    place(scene, [v0, angle]) {
      const [{ x, y }, length] = [origin(scene), v0 * arrowScale(scene)];
      return { x: x + length * Math.cos(angle * RADIAN), y: y - length * Math.sin(angle * RADIAN) };
    },
    at(scene, point) {
      const [across, up] = [point.x - origin(scene).x, origin(scene).y - point.y];
      const speed = snap(Math.hypot(across, up) / pixelsPerSpeed, speedStep(scene));
      return allowed(scene, speed, Math.round(Math.atan2(up, Math.max(across, 0)) / RADIAN));
    },
    stepped: (scene, [v0, angle], { x, y }) => (
      allowed(scene, x ? snap(v0 + x * speedStep(scene), speedStep(scene)) : v0, y ? Math.round(angle + y) : angle)
    ),
  },
};

/** Show a handle's new value, and tell Python. @param {Scene} scene @param {string} name @param {number[]} value */
export function move(scene, name, value) {
  const [{ input }, control] = [KINDS[name], scene.area];
  if (String(value) === String(valueOf(scene, name))) return;
  ahead.set(input, { value, control });
  Lab.send(input, value.length > 1 ? value : value[0], { control, merges: true });
  if (!Lab.unanswered(control) && scene.stage.speedStep) ahead.delete(input); // the stand-in has answered already
  redraw();
}

// Before the reply is drawn, so that one drawing serves.
addEventListener("lab:answered", () => {
  for (const [input, { control }] of ahead) if (!Lab.unanswered(control)) ahead.delete(input);
});

/** Put an element at a point, or at the frame's edge. @param {Scene} scene @param {HTMLElement} element @param {Point} point */
export function put({ frame, zoom }, element, { x, y }) {
  element.style.translate = `${zoom * clamp(x, frame.left, frame.right - 10)}px ${zoom * clamp(y, frame.top, frame.bottom - 10)}px`;
}

/** Keep one element for each handle. @param {Scene} scene @param {HTMLElement} holder */
export function drawHandles(scene, holder) {
  for (const [name, kind] of Object.entries(KINDS)) {
    const isLow = name === "wall_depth" && valueOf(scene, name)[1] < 40 * scene.scale; // no room for a second handle
    const handle = !isLow && about(scene, name);
    let element = /** @type {HTMLElement | null} */ (holder.querySelector(`[data-handle=${name}]`));
    if (!handle) {
      element?.remove();
      continue;
    }
    element ??= holder.appendChild(document.createElement("div"));
    mark(element, {
      "data-handle": name,
      role: "slider",
      tabindex: 0,
      title: handle.label.split(".")[0],
      "aria-label": handle.label,
      "aria-valuenow": handle.value,
      "aria-valuetext": handle.text,
    });
    put(scene, element, kind.place(scene, valueOf(scene, name)));
  }
}
