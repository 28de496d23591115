// The pointer and the arrow keys in a scene. A finger scrolls the page, unless it starts on a handle or the ball.
import { KINDS, move, valueOf } from "./handles.js";
import { clock, stopAt } from "./player.js";
import { moveProbe, nearestRow, setProbe } from "./probe.js";
import { currentScene, isReady, redraw } from "./stage.js";

/** @typedef {import("./stage.js").Scene} Scene */
/** @typedef {(scene: Scene, point: Point) => void} Action */

/** @type {Record<string, Point>} */
const STEPS = { ArrowLeft: { x: -1, y: 0 }, ArrowRight: { x: 1, y: 0 }, ArrowUp: { x: 0, y: 1 }, ArrowDown: { x: 0, y: -1 } };

/** @type {{ action: Action, start: Point, slack: number, onTap: boolean, pointer: number } | null} */
let held = null;

/** @param {Event} event @returns {Scene | null} */
function sceneOf({ target }) {
  const scene = isReady() && target instanceof Element && target.closest(".scene > .plot") ? currentScene() : null;
  return scene?.stage.clock ? scene : null;
}

/** @param {Scene} scene @param {{ clientX: number, clientY: number }} event @returns {Point} */
function pointOf({ area, zoom }, { clientX, clientY }) {
  const { left, top } = area.getBoundingClientRect();
  return { x: (clientX - left) / zoom, y: (clientY - top) / zoom };
}

/** @param {string} name @param {Point} offset From the pointer to the handle. @returns {Action} */
const dragging = (name, offset = { x: 0, y: 0 }) => (scene, { x, y }) => {
  if (scene.stage.handles?.[name]) move(scene, name, KINDS[name].at(scene, { x: x + offset.x, y: y + offset.y }));
};

/** @type {Action} Slide the ball along its path. */
function scrub({ stage, toPixels }, point) {
  /** @param {import("./stage.js").Row} row */
  const distance = (row) => Math.hypot(toPixels(row.x, row.y).x - point.x, toPixels(row.x, row.y).y - point.y);
  const rows = stage.flyers[0]?.rows;
  if (rows) stopAt(rows.reduce((best, row) => (distance(row) < distance(best) ? row : best)).t);
}

/** @type {Action} Turn the launcher toward a point. */
function pointAt(scene, point) {
  if (!scene.stage.handles?.velocity) return;
  move(scene, "velocity", [valueOf(scene, "velocity")[0], KINDS.velocity.at(scene, point)[1]]);
}

/** A press on a path probes it. Elsewhere it aims, or places the target whose solutions are shown. */
function pressAction(/** @type {Scene} */ scene, /** @type {Point} */ start, /** @type {boolean} */ byFinger) {
  const found = clock.suspense ? null : nearestRow(scene, start, byFinger ? 1.5 : 1);
  if (scene.stage.clickPlacesTarget && scene.stage.handles?.target) return dragging("target");
  /** @type {Action} */
  const action = (now, point) => {
    const row = found && nearestRow(now, point, 2);
    setProbe(row);
    if (row?.flyer === 0) stopAt(row.row.t);
    else if (!found) pointAt(now, point);
    redraw();
  };
  return action;
}

document.addEventListener("pointerdown", (event) => {
  const scene = event.button === 0 && event.isPrimary && sceneOf(event);
  if (!scene) return;
  const [start, target, byFinger] = [pointOf(scene, event), /** @type {HTMLElement} */ (event.target), event.pointerType === "touch"];
  const name = target.dataset.handle;
  const begun = { start, pointer: event.pointerId, onTap: false };
  if (name) {
    const { x, y, width } = target.getBoundingClientRect();
    const centre = pointOf(scene, { clientX: x + width / 2, clientY: y + width / 2 });
    held = { ...begun, slack: 2, action: dragging(name, { x: centre.x - start.x, y: centre.y - start.y }) };
  } else if (target.matches(".ball-grip")) {
    held = { ...begun, slack: 8, action: clock.t || !scene.stage.handles?.velocity ? scrub : dragging("velocity") };
  } else if (scene.frame.contains(start.x, start.y)) {
    held = { ...begun, slack: byFinger ? Infinity : 0, onTap: byFinger, action: pressAction(scene, start, byFinger) };
    if (!byFinger) held.action(scene, start);
    return;
  } else return;
  setProbe(null);
  target.setPointerCapture(event.pointerId);
}, true);

document.addEventListener("pointermove", (event) => {
  const scene = held || event.pointerType !== "touch" ? currentScene() : null;
  if (!scene) return;
  const point = pointOf(scene, event);
  if (held?.pointer === event.pointerId) {
    if (Math.hypot(point.x - held.start.x, point.y - held.start.y) < held.slack) return;
    held.slack = 0;
    held.action(scene, point);
  } else if (!held) {
    const hovering = sceneOf(event) && !clock.suspense && !(/** @type {Element} */ (event.target).matches("[data-handle]:not([data-handle=landing])"));
    if (setProbe(hovering ? nearestRow(scene, point) : null)) redraw();
  }
}, true);

document.addEventListener("pointerup", () => {
  const scene = held?.onTap && currentScene();
  if (held && scene) held.action(scene, held.start);
  held = null;
}, true);
document.addEventListener("pointercancel", () => (held = null), true);

document.addEventListener("keydown", (event) => {
  const [scene, step] = [sceneOf(event), STEPS[event.key]];
  if (scene && event.key === "Escape" && setProbe(null)) redraw();
  if (!scene || !step || event.altKey || event.metaKey) return;
  event.preventDefault();
  const [name, far] = [/** @type {HTMLElement} */ (event.target).dataset.handle, event.shiftKey ? 5 : 1];
  if (name) move(scene, name, KINDS[name].stepped(scene, valueOf(scene, name), { x: step.x * far, y: step.y * far }));
  else if (!clock.suspense) moveProbe(scene, step.x, step.y);
  redraw();
});
document.addEventListener("focusout", (event) => sceneOf(event) && setProbe(null) && redraw());
