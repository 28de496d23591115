// The place behind a flight: sky, ground, the launcher's platform, and a figure for scale.
import { FONT } from "../labels.js";
import { isDark } from "../shades.js";
import { INK, disc, placed, shape, stroke, svg } from "./svg.js";

/** @typedef {import("./stage.js").Scene} Scene */

/** @type {Record<string, string[]>} The sky's top and its horizon, the far hills, the ground's surface, and the soil. */
const WORLDS = {
  earth: ["#cfe6f8", "#f5fafd", "#e1eee4", "#6fa35e", "#e4ecd3"],
  moon: ["#c9cddb", "#f1f2f6", "#e2e3e9", "#8d909b", "#dfe0e4"],
  mars: ["#efd3b8", "#fcf4ea", "#f2dfcd", "#bb6c40", "#f0d5c0"],
  venus: ["#efdfa4", "#fcf8e6", "#f0e7c5", "#a8853c", "#ebddb8"],
  jupiter: ["#e6d2bf", "#faf5ee", "#efe2d5", "#b07e5a", "#ecdcc9"],
  pluto: ["#cdc9e2", "#f3f2f9", "#e6e4f0", "#938cab", "#e9e5ec"],
  "": ["#dde5ee", "#f8fafc", "#ebeff3", "#8893a3", "#ebe9e2"],
};

/** @type {Record<string, () => SVGElement[]>} Each stands on the origin, and is 100 high. */
const FIGURES = {
  cup: () => [shape("M-34-100h68l-9 100h-50z", "#7d8ba1")],
  person: () => [
    disc(0, -90, 10, "#44546c"),
    shape("M-8-78h16q7 0 8 8l3 26h-7l-3-21v65h-8l-1-42l-1 42h-8v-65l-3 21h-7l3-26q1-8 8-8z", "#44546c"),
  ],
  flag: () => [shape("M-2 0v-100h4v100z", "#44546c"), shape("M-2-100l-34 11l34 11z", "#7d8ba1")],
  tower: () => [shape("M-14 0l6-62h-5v-8h9l4-30l4 30h9v8h-5l6 62z", "#66758c")],
  hill: () => [shape("M-45 0l27-62l8 10l12-48l43 100z", "#8996a9")],
};

/** @param {Scene} scene */
function skyMarks({ stage: { world }, frame: { left, top, width, height } }) {
  /** @param {number} across @param {number} down */
  const at = (across, down) => ({ x: left + across * width, y: top + down * height });
  const size = `scale(${Math.min(width / 800, height / 330, 1.4)})`;
  if (world === "earth" || world === "venus") {
    const cloud = "M-44 0a12 12 0 0 1 8-21a19 19 0 0 1 35-8a15 15 0 0 1 25 9a10 10 0 0 1 16 20z";
    return [at(0.3, 0.27), at(0.8, 0.36)].map((where) => placed(where, size, shape(cloud, "#fffefe", { opacity: isDark() ? 0.08 : 0.6 })));
  }
  if (world === "jupiter") {
    return [0.18, 0.4].map((down) => shape(`M${left} ${at(0, down).y}h${width}v${height / 14}h${-width}z`, "#ffffff", { opacity: 0.25 }));
  }
  const starry = world === "moon" || world === "pluto";
  const stars = Array.from({ length: starry ? 22 : 0 }, (_, i) => at((i * 0.618) % 1, ((i * i * 0.137) % 1) * 0.5));
  const body = { moon: "#9dbbe0", mars: "#fffefe", pluto: "#ece9f3" }[world];
  return [...stars.map(({ x, y }) => disc(x, y, 1.4, "#fffefe")), body && placed(at(0.8, 0.27), size, disc(0, 0, 15, body, { opacity: 0.8 }))];
}

/** A low launcher stands on a frame, and so does one that a headwind blows its ball behind. A high one has a cliff. */
function platform(/** @type {Scene} */ scene, /** @type {number} */ height, /** @type {string[]} */ [surface, soil]) {
  const { x, y: ground } = scene.toPixels(0, 0);
  const top = scene.toPixels(0, height).y;
  const foot = scene.stage.gradient ? scene.frame.bottom : Math.min(ground, scene.frame.bottom);
  if (ground - top < 1) return [];
  if (height >= 6 && Lab.tags(scene.view).box[0] >= 0) {
    const back = scene.frame.left;
    const strata = Array.from({ length: Math.floor((foot - top) / 34) }, (_, i) => `M${x - 8 - ((i * 23) % 30)} ${top + 30 + i * 34}h-20`);
    return [
      shape(`M${back} ${top}H${x}V${foot + 6}H${back}z`, soil),
      stroke(`M${x} ${top}V${foot}${strata.join("")}`, surface, 1.5, { opacity: 0.7 }),
      shape(`M${back} ${top}H${x}v5H${back}z`, surface),
    ];
  }
  const bays = Math.max(Math.round((foot - top) / 44), 1);
  const braces = Array.from({ length: bays }, (_, i) => `L${x - (i % 2 ? 4 : 58)} ${top + ((i + 1) * (foot - top)) / bays}`);
  return [
    stroke(`M${x - 4} ${top}${braces.join("")}`, "#a3adbc", 1.5),
    stroke(`M${x - 4} ${top}V${foot}M${x - 58} ${top}V${foot}`, "#7d8899", 3, { "stroke-linecap": "butt" }),
    shape(`M${x - 66} ${top}h66v${Math.min(5, foot - top)}h-66z`, "#5a6678"),
  ];
}

/** The smallest figure that can still be made out, with its height. @param {Scene} scene @param {number} height */
function figure({ stage, scale, frame, toPixels }, height) {
  const fits = stage.figures.filter(([, size]) => size / scale >= 8 && size / scale < 0.75 * frame.height);
  if (!fits.length) return [];
  const [kind, size, text] = fits.find(([name]) => name === "person") ?? fits[0];
  const { x, y } = toPixels(0, height);
  const back = frame.width < 480 ? 32 : 46;
  const onSlope = toPixels(0, 0).y + stage.gradient * back;
  const at = { x: x - back, y: height ? Math.min(y, onSlope) : onSlope };
  const words = { x: Math.max(at.x, frame.left + 3.6 * text.length), y: at.y - size / scale - 5, "text-anchor": "middle" };
  return [
    placed(at, `scale(${size / scale / 100})`, ...FIGURES[kind]()),
    svg("text", { ...words, fill: "#44546c", "font-family": FONT, "font-size": 12 }, text),
  ];
}

/** @param {Scene} scene @param {number} height The launcher's, which may be ahead of Python's. */
export function scenery(scene, height) {
  const [sky, horizon, hills, surface, soil] = WORLDS[scene.stage.world];
  const { left, top, width, bottom } = scene.frame;
  const [{ x, y: ground }, { gradient }] = [scene.toPixels(0, 0), scene.stage];
  const [start, rise] = [ground + gradient * (x - left), -gradient * width];
  const edge = `M${left} ${start}l${width} ${rise}`;
  const stand = platform(scene, height, [surface, soil]);
  const id = `sky-${scene.area.dataset.plot}`;
  const stops = [sky, horizon].map((colour, offset) => svg("stop", { offset, "stop-color": colour }));
  const ridge = "M0 0v-10q60-22 130-8t150-4t170 6t160-12t190 10t200-6V0z";
  return [
    svg("linearGradient", { id, x2: 0, y2: 1 }, ...stops),
    svg("rect", { x: left, y: top, width, height: Math.max(Math.min(gradient ? bottom : ground, bottom) - top, 0), fill: `url(#${id})` }),
    ...skyMarks(scene),
    !gradient && placed({ x: left, y: ground }, `scale(${width / 1000} ${Math.min(width / 700, 1)})`, shape(ridge, hills)),
    ...(gradient ? stand : []), // a slope covers its foot
    shape(`${edge}V${Math.max(bottom, start, start + rise)}H${left}z`, soil),
    shape(`${edge}v5L${left} ${start + 5}z`, surface),
    stroke(edge, INK, 1, { opacity: 0.5 }),
    ...(gradient ? [] : stand),
    ...figure(scene, height),
  ];
}
