// What Python has noted about the scene on screen (see app/ui/scene.py), decoded, and where that is in pixels.
// These are drawn pixels, which `zoom` turns into the screen's.
import { marked } from "../decimals.js";
import { frameOf, zoomOf } from "../dressing.js";
import { projection } from "../labels.js";

/**
 * @typedef {{ size: number, name: string }} Unit
 * @typedef {{ v0: number, angle: number, height: number, diameter: number }} Launch
 * @typedef {Record<string, number>} Row  One time of a flight: see app/ui/timeline.py.
 * @typedef {{ name: string, colour: string, fields: string[], lengths: number, speeds: number, range: string,
 *   time: string, rows: Row[], sketched?: boolean }} Flyer  Sketched rows are for the picture, and are never read out.
 * @typedef {{ t: number, cue: number, key: number, end: number, stride: number, pace: number, suspense: boolean }} Clock
 * @typedef {{ label: string, value: number, text: string, free: Record<string, boolean>, lowest: number,
 *   highest: number }} Handle
 * @typedef {{ group: string, x: string, y: string, colour: string, text: string }} Arrow
 * @typedef {{ x: number, y: number, size: number, hit?: boolean }} Target  Its y is its height above the ground.
 * @typedef {{ world: string, object: string, gradient: number, wall: { x: number, height: number, width: number } | null,
 *   figures: [string, number, string][], length: Unit, speed: Unit,
 *   launch: Launch, topSpeed: number, span: number | null, flyers: Flyer[], words: Record<string, string>,
 *   home?: boolean, clock?: Clock, arrows?: Arrow[], handles?: Record<string, Handle>, target?: Target | null,
 *   clickPlacesTarget?: boolean, tape?: { ends: number[], text: string } | null, labelsFrom?: number,
 *   speedStep?: number }} Stage
 * @typedef {{ view: BokehObject, area: HTMLElement, stage: Stage, frame: BokehObject, zoom: number, scale: number,
 *   toPixels: (x: number, y: number) => Point, fromPixels: (point: Point) => Point }} Scene
 */

export const [DOT, APEX, LANDING] = [1, 2, 3];
const HALF_UP = 1 + 1e-10; // as in app/numbers.py

/** @type {WeakMap<BokehObject, { from: unknown[], stage: Stage }>} */
const decoded = new WeakMap();
/** @type {WeakMap<Float64Array, Row[]>} */
const tables = new WeakMap();

/** @param {Float64Array} flat @param {string[]} fields @returns {Row[]} */
function rowsOf(flat, fields) {
  const rows = tables.get(flat) ?? Array.from({ length: flat.length / fields.length }, (_, row) => (
    Object.fromEntries(fields.map((field, i) => [field, flat[row * fields.length + i]]))
  ));
  tables.set(flat, rows);
  return rows;
}

/** @param {BokehObject} view @returns {Stage} */
export function stageOf(view) {
  const from = [Lab.tags(view).stage, ...["own", "others"].flatMap((name) => Lab.layer(view, name).get_column("rows"))];
  const known = decoded.get(view);
  if (known?.from.length === from.length && known.from.every((part, i) => part === from[i])) return known.stage;
  /** @type {Stage} */
  const stage = JSON.parse(from[0]);
  stage.flyers.forEach((flyer, i) => (flyer.rows = rowsOf(from[i + 1], flyer.fields)));
  decoded.set(view, { from, stage });
  return stage;
}

/** The scene on screen. There is never more than one. @returns {Scene | null} */
export function currentScene() {
  const area = /** @type {HTMLElement | null} */ (document.querySelector(".scene > .plot"));
  const view = area && Lab.plot(area.dataset.plot ?? "");
  if (!area || !view?.frame.bbox.width) return null;
  const frame = frameOf(view);
  const { x_range: xs, y_range: ys } = view.model;
  const scale = (xs.end - xs.start) / frame.width; // metres a pixel
  /** @param {Point} point */
  const fromPixels = ({ x, y }) => ({ x: xs.start + (x - frame.left) * scale, y: ys.start + (frame.bottom - y) * scale });
  return { view, area, stage: stageOf(view), frame, zoom: zoomOf(view), scale, toPixels: projection(view), fromPixels };
}

/** The last row that is not after a time. Numbers are only ever shown from a whole row. @param {Flyer} flyer @param {number} time */
export const rowAt = ({ rows }, time) => rows.findLast(({ t }) => t <= time * (1 + 1e-12)) ?? rows[0];

/** Between two rows, for the picture alone. @param {Flyer} flyer @param {number} time @returns {Row} */
export function between(flyer, time) {
  const before = rowAt(flyer, time);
  const after = flyer.rows[flyer.rows.indexOf(before) + 1];
  if (!after) return before;
  const share = Math.max(time - before.t, 0) / (after.t - before.t);
  return Object.fromEntries(flyer.fields.map((field) => [field, before[field] + share * (after[field] - before[field])]));
}

/** @param {number} value @param {number} decimals */
export const fixed = (value, decimals) => marked((value * HALF_UP).toFixed(decimals).replace(/^-(?=[0.]+$)/, "").replace("-", "−"));

/** A row in words. @param {Stage} stage @param {Flyer} flyer @param {Row} row */
export function readings({ length, speed }, flyer, row) {
  /** @param {string} field @param {Unit} unit @param {number} decimals */
  const reading = (field, unit, decimals) => ({
    field,
    name: field === "speed" ? "v" : field,
    value: row[field],
    text: `${fixed(row[field] / unit.size, decimals)}\u00a0${unit.name}`,
  });
  return [
    reading("t", { size: 1, name: "s" }, row.places),
    ...["x", "y"].map((field) => reading(field, length, flyer.lengths)),
    ...["vx", "vy", "speed"].map((field) => reading(field, speed, flyer.speeds)),
  ];
}

/** Whether the hand gets an answer: from Python, or before that from the build's flights. */
export function isReady() {
  const { state, early } = document.documentElement.dataset;
  return state === "ready" || (state === "loading" && early === "flights");
}

let due = 0;

/** Have the scene drawn again now. */
export const drawNow = () => dispatchEvent(new Event("lab:scene"));

/** Have the scene drawn again for the next frame, once however often it is asked for. */
export function redraw() {
  due ||= requestAnimationFrame(drawNow);
}

for (const type of ["lab:scene", "lab:drawn"]) {
  addEventListener(type, () => {
    cancelAnimationFrame(due);
    due = 0;
  });
}

/** The pixel at a height above the ground. @param {Scene} scene @param {number} x @param {number} height */
export const overGround = ({ stage, toPixels }, x, height) => toPixels(x, stage.gradient * x + height);
