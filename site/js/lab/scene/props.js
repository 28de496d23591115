// The things in a scene: the launcher, the ball, the wall, the target and the tape measure.
import { INK, LAUNCH, disc, placed, shape, stroke } from "./svg.js";

const outline = { stroke: INK, "stroke-width": 1.2 };

/** @type {Record<string, () => SVGElement[]>} Each has a radius of 10, and flies toward +x. */
const OBJECTS = {
  baseball: () => [disc(0, 0, 10, "#fffefe", outline), stroke("M-6-7.5q6 7.5 0 15M6-7.5q-6 7.5 0 15", LAUNCH, 1.5)],
  football: () => [
    disc(0, 0, 10, "#fffefe", outline),
    shape("M0-4.5l4.3 3.1l-1.7 5h-5.2l-1.7-5z", "#20242c"),
    stroke("M0-4v-6M4-1l5.5-2M2.6 3.6l3.3 4.4M-2.6 3.6l-3.3 4.4M-4-1l-5.5-2", "#20242c", 1.2),
  ],
  golf: () => [
    disc(0, 0, 10, "#fffefe", outline),
    stroke("M-3-5h0M3-5h0M-6 0h0M0 0h0M6 0h0M-3 5h0M3 5h0", "#9aa4b2", 2.4),
  ],
  table_tennis: () => [disc(0, 0, 10, "#ffa94d", outline), stroke("M-6-2a6 6 0 0 1 4-4", "#fffefe", 1.6)],
  tennis: () => [disc(0, 0, 10, "#d4e84a", outline), stroke("M-7-7q8 7 0 14M7-7q-8 7 0 14", "#fffefe", 1.6)],
  basketball: () => [
    disc(0, 0, 10, "#e8802f", outline),
    stroke("M-10 0h20M0-10v20M-7-7q5 7 0 14M7-7q-5 7 0 14", "#20242c", 1),
  ],
  shuttlecock: () => [
    shape("M3-4l-16-6v20l16-6z", "#fffefe", outline),
    stroke("M3-1.5l-16-2M3 1.5l-16 2", "#9aa4b2", 1),
    shape("M3-4h2a4 4 0 0 1 0 8h-2z", LAUNCH, outline),
  ],
  shot_put: () => [disc(0, 0, 10, "#8a94a3", outline), stroke("M-6-2a6 6 0 0 1 4-4", "#fffefe", 1.6)],
  cannonball: () => [disc(0, 0, 10, "#2b3240", outline), stroke("M-6-2a6 6 0 0 1 4-4", "#9aa4b2", 1.6)],
  "": () => [disc(0, 0, 10, LAUNCH, outline)],
};

/** @param {string} object @param {Point} at @param {number} radius @param {number} heading In degrees, anticlockwise. */
export function ball(object, at, radius, heading) {
  const drawn = placed(at, `rotate(${object === "shuttlecock" ? -heading : 0}) scale(${radius / 10})`, ...OBJECTS[object]());
  drawn.setAttribute("class", "ball");
  return drawn;
}

/** It turns about the launch point. @param {Point} at @param {number} angle @param {number} size */
export const launcher = (at, angle, size) => placed(
  at,
  `scale(${size})`,
  shape("M-19 5l7-13h24l7 13z", "#5a6678"),
  placed(
    { x: 0, y: 0 },
    `rotate(${-angle})`,
    shape("M0-13l42 3v20l-42 3a13 13 0 0 1 0-26z", "#2d4261"),
    shape("M38-12h7v24h-7z", "#44546c"),
    shape("M24-11.3h4v22.6h-4z", "#ffd24d"),
  ),
);

/** A mat on the ground, or a disc in the air. A tiny one gets a ring to find it by. @param {Point} at @param {number} radius */
export function target(at, radius, /** @type {boolean} */ onGround, /** @type {boolean} */ hit, gradient = 0) {
  const colour = hit ? "#00735c" : LAUNCH;
  const rings = [1, 0.66, 0.33].map((share, i) => {
    const [r, fill] = [Math.max(radius * share, 1), i === 1 ? "#fffefe" : colour];
    return onGround ? shape(`M${-r}-2h${2 * r}v9h${-2 * r}z`, fill, { transform: `matrix(1 ${-gradient} 0 1 0 0)` }) : disc(0, 0, r, fill, { opacity: 0.75 });
  });
  const finder = radius < 9 && disc(0, 0, 12, "none", { stroke: colour, "stroke-width": 1.5, "stroke-dasharray": "3 3" });
  const flag = onGround ? [stroke("M0 0v-30", INK, 1.5), shape("M0-30l16 6l-16 6z", colour)] : [];
  return placed(at, "", ...rings, finder, ...flag);
}

/** @param {Point} from @param {Point} to */
export function tape(from, to) {
  const line = `M${from.x} ${from.y}L${to.x} ${to.y}`;
  const crosses = [from, to].map(({ x, y }) => `M${x - 7} ${y}h14M${x} ${y - 7}v14`).join("");
  const ticks = { "stroke-dasharray": "1 7", "stroke-linecap": "butt" };
  return [stroke(line, "#f2c230", 6, { "stroke-linecap": "butt" }), stroke(line, "#20242c", 6, ticks), stroke(crosses, INK, 1.5)];
}

/** @param {Point} corner The near one of its top. @param {number} depth @param {number} height @param {number} gradient */
export function wall(corner, depth, height, gradient) {
  const [width, floors] = [Math.max(depth, 3), Math.floor(Math.min(height, height - gradient * depth) / 22)];
  const body = gradient * width > height ? `M0 0H${height / gradient}L0 ${height}z` : `M0 0h${width}V${height - gradient * width}L0 ${height}z`;
  const rows = Array.from({ length: width > 30 ? Math.min(Math.max(floors, 0), 60) : 0 }, (_, i) => `M9 ${14 + 22 * i}h${width - 16}`);
  return placed(
    corner,
    "",
    shape(body, width > 8 ? "#c9ced8" : "#5a6678", { stroke: "#5a6678", "stroke-width": 1.5, class: "wall" }),
    stroke(rows.join(""), "#eef2f7", 8, { "stroke-dasharray": "7 9", "stroke-linecap": "butt" }),
  );
}
