// Finds room for labels: inside the frame, and clear of obstacles and of the labels before them.
import { frameOf, zoomOf } from "./dressing.js";

export const FONT = "system-ui, sans-serif";
const GAP = 11;
const NOWHERE = -1e5;
/** @type {Record<string, [number, number]>} */
const SIDES = { above: [0, -1], below: [0, 1], right: [1, 0], left: [-1, 0] };
const CORNERS = [[1, -1], [-1, -1], [1, 1], [-1, 1]];
const ruler = /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));

/** @typedef {{ left: number, right: number, top: number, bottom: number }} Edges */

/** @param {number} value @param {number} low @param {number} high */
export const clamp = (value, low, high) => Math.max(low, Math.min(high, value));

/** @param {Spot} a @param {Spot} b */
const overlap = (a, b) => Math.abs(a.x - b.x) * 2 < a.width + b.width && Math.abs(a.y - b.y) * 2 < a.height + b.height;

/** @param {Point} centre @param {number} size @returns {Spot} */
export const square = ({ x, y }, size) => ({ x, y, width: size, height: size });

/** A line as a row of small obstacles. @param {Point} from @param {Point} to @returns {Spot[]} */
export function along(from, to) {
  const count = Math.min(Math.ceil(Math.hypot(to.x - from.x, to.y - from.y) / 8), 300) || 1;
  return Array.from({ length: count + 1 }, (_, i) => (
    square({ x: from.x + ((to.x - from.x) * i) / count, y: from.y + ((to.y - from.y) * i) / count }, 8)
  ));
}

/** @param {string} text @param {number} size In pixels. @param {string} weight */
export function measure(text, size, weight = "") {
  ruler.font = `${weight} ${size}px ${FONT}`;
  return { width: ruler.measureText(text).width + 10, height: size + 4 };
}

/**
 * The nearest free place for a label, trying one direction first. With no direction, it stands on its point.
 * @param {Point} point @param {{ width: number, height: number }} size @param {number[] | undefined} wish
 * @param {Edges} frame @param {Spot[]} taken @param {Spot[]} curves Are kept clear too, unless that leaves no room near.
 * @returns {Spot | undefined}
 */
export function findRoom(point, size, wish, frame, taken, curves) {
  const near = curves.filter(({ x, y }) => Math.abs(x - point.x) < size.width + 50 && Math.abs(y - point.y) < 70);
  const clear = wish && search(point, size, wish, frame, [...taken, ...near], [0, 0.6, 1.2]);
  return clear || search(point, size, wish, frame, taken, [0, 0.6, 1.2, 2, 3]);
}

/**
 * @param {Point} point @param {{ width: number, height: number }} size @param {number[] | undefined} wish
 * @param {Edges} frame @param {Spot[]} taken @param {number[]} ranks The distances to try, in heights of the label.
 */
function search(point, { width, height }, wish, frame, taken, ranks) {
  const directions = wish ? [wish, ...Object.values(SIDES), ...CORNERS] : [[0, 0]];
  for (const rank of ranks) {
    for (const [dx, dy] of directions) {
      const spot = {
        x: clamp(point.x + dx * (width / 2 + GAP + rank * height), frame.left + width / 2, frame.right - width / 2),
        y: clamp(point.y + dy * (height / 2 + GAP + rank * height), frame.top + height / 2, frame.bottom - height / 2),
        width,
        height,
      };
      if (!(wish && overlap(spot, square(point, 6))) && !taken.some((other) => overlap(spot, other))) return spot;
    }
  }
}

/** Change columns of a data source on the page alone. @param {BokehObject} source @param {object} columns */
export function setColumns(source, columns) {
  const data = source.data instanceof Map ? Object.fromEntries(source.data) : source.data;
  source.setv({ data: { ...data, ...columns } }, { sync: false, check_eq: false });
}

/** From a plot's plane to its drawn pixels. @param {BokehObject} view @returns {(x: number, y: number) => Point} */
export function projection(view) {
  const { x_range: xs, y_range: ys } = view.model;
  const { left, bottom, width, height } = frameOf(view);
  return (x, y) => ({
    x: left + ((x - xs.start) / (xs.end - xs.start)) * width,
    y: bottom - ((y - ys.start) / (ys.end - ys.start)) * height,
  });
}

/** The lines that Python names under `avoid`, as obstacles. @param {BokehObject} view @returns {Spot[]} */
export function curvesOf(view) {
  const [source, toPixels] = [Lab.layer(view, Lab.tags(view).avoid), projection(view)];
  if (!Lab.tags(view).avoid || !source) return [];
  /** @type {number[][][]} */
  const [xs, ys] = ["x", "y"].map((axis) => (source.get_column(`${axis}s`) ?? [source.get_column(axis)]));
  return xs.flatMap((line, n) => Array.from(line, (x, i) => square(toPixels(x, ys[n][i]), 5)));
}

/**
 * Place the labels that Python gave a plot.
 * @param {BokehObject} view @param {Spot[]} obstacles @param {boolean} shown
 * @returns {Spot[]} The obstacles and the labels.
 */
export function placeLabels(view, obstacles = [], shown = true) {
  const source = Lab.layer(view, "labels");
  const taken = [...obstacles];
  if (!source) return taken;
  const [texts, xs, ys, sides, sizes, dxs, dys, fonts] = ["text", "x", "y", "side", "size", "dx", "dy", "font"]
    .map((name) => source.get_column(name));
  const [frame, toPixels, zoom] = [frameOf(view), projection(view), zoomOf(view)];
  const curves = curvesOf(view);
  const offsets = /** @type {string[]} */ (texts).map((text, i) => {
    const point = toPixels(xs[i], ys[i]);
    const inside = shown && frame.grow_by(2).contains(point.x, point.y);
    const spot = inside && findRoom(point, measure(text, parseFloat(sizes[i])), SIDES[sides[i]], frame, taken, curves);
    if (!spot) return [NOWHERE, 0];
    taken.push(spot, square(point, 18));
    return [Math.round((spot.x - point.x) * zoom), Math.round((spot.y - point.y) * zoom)];
  });
  const font = /** @type {string[]} */ (sizes).map((size) => `${parseFloat(size) * zoom}px`);
  if (offsets.some(([dx, dy], i) => dx !== dxs[i] || dy !== dys[i] || font[i] !== fonts[i])) {
    setColumns(source, { dx: offsets.map(([dx]) => dx), dy: offsets.map(([, dy]) => dy), font });
  }
  return taken;
}
