// Shows a launch from the table that the build's Python computed (sitebuild/early_flights.py).
// Every number is an entry of it. The curve between its launch, apex and landing is for the picture alone.
import { setColumns } from "../labels.js";
import { drawNow, stageOf } from "../scene/stage.js";

/**
 * @typedef {{ angles: number, values: Record<string, number[]>, texts: Record<string, string[]>, apexX: number[],
 *   apexTime: number[], dots: number[], labels: string[], settings: Record<string, string[]> }} Flights
 */

const ROW_EVERY = 0.02; // s

/** Note in a scene that only its launch arrow can be moved, and by whole steps. @param {BokehObject} view @param {object} changes @param {number[]} box */
export function restage(view, changes = {}, box = Lab.tags(view).box) {
  const stage = JSON.parse(Lab.tags(view).stage);
  Object.assign(stage, { handles: { velocity: stage.handles.velocity }, speedStep: 1 }, changes);
  view.model.setv({ tags: [{ ...Lab.tags(view), box, stage: JSON.stringify(stage) }] }, { sync: false });
}

/** A smooth curve from zero through two more values, and its slope. @param {number[]} times @param {number[]} values */
function through([t1, t2], [v1, v2]) {
  const [bend, start] = t1 ? [(v2 / t2 - v1 / t1) / (t2 - t1), v1 / t1] : [0, 0];
  return (/** @type {number} */ t) => [t * (start + bend * (t - t1)), start + bend * (2 * t - t1)];
}

/** @param {number} end @param {number} gap */
const timesUntil = (end, gap) => Array.from({ length: Math.ceil(end / gap - 1e-9) }, (_, i) => Number((i * gap).toFixed(6)));

/** @param {BokehObject} view @param {Flights} flights @param {number} v0 @param {number} angle */
export function showFlight(view, flights, v0, angle) {
  const entry = v0 * flights.angles + angle;
  const [value, text] = [(/** @type {string} */ name) => flights.values[name][entry], (/** @type {string} */ name) => flights.texts[name][entry]];
  for (const name of Object.keys(flights.values)) {
    const readout = /** @type {HTMLElement} */ (document.querySelector(`[data-readout=${name}]`));
    [readout.textContent, readout.dataset.value] = [text(name), String(value(name))];
  }

  const [range, top, end, apexX] = [value("range"), value("max_height"), value("flight_time"), flights.apexX[entry]];
  const [across, up] = [[apexX, range], [top, 0]].map((values) => through([flights.apexTime[entry], end], values));
  const places = (/** @type {number[]} */ times) => ({ x: times.map((t) => across(t)[0]), y: times.map((t) => up(t)[0]) });
  const { flyers: [flyer], launch, clock, handles } = stageOf(view);
  const rows = [...timesUntil(end, ROW_EVERY), end].flatMap((t) => {
    const [[x, vx], [y, vy]] = [across(t), up(t)];
    /** @type {Record<string, number>} */
    const row = { t, places: 2, kind: 0, x, y, vx, vy, speed: Math.hypot(vx, vy) };
    return flyer.fields.map((field) => row[field]);
  });
  const labels = flights.labels.map((label) => label.replace(/\{(\w+)\}/, (_, name) => text(name)));
  setColumns(Lab.layer(view, "own"), { rows: [Float64Array.from(rows)] });
  setColumns(Lab.layer(view, "path"), places(Array.from({ length: 101 }, (_, i) => (end * i) / 100)));
  setColumns(Lab.layer(view, "dots"), places(timesUntil(end, flights.dots[entry])));
  setColumns(Lab.layer(view, "marks"), { x: [apexX, range], y: [top, 0] });
  setColumns(Lab.layer(view, "labels"), { x: [range, apexX], y: [0, top], text: labels });
  restage(view, {
    launch: { ...launch, v0, angle },
    flyers: [{ ...flyer, rows: undefined, range: text("range"), sketched: true }],
    clock: { ...clock, end },
    handles: { velocity: { ...handles?.velocity, value: v0, text: `${flights.settings.v0[v0]}, ${flights.settings.angle[angle]}` } },
  }, [0, range, 0, top]);
  Lab.frame(view);
  drawNow();
}
