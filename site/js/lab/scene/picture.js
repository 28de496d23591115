// Draws a scene around its Bokeh plot: the scenery behind it, and in front all that moves or can be taken hold of.
import { marked } from "../decimals.js";
import { along, clamp, curvesOf, findRoom, measure, placeLabels, setColumns, square } from "../labels.js";
import { isDark } from "../shades.js";
import { KINDS, arrowScale, drawHandles, origin, put, valueOf } from "./handles.js";
import { clock, drawPlayer, syncClock } from "./player.js";
import { cells, currentProbe, drawProbe } from "./probe.js";
import { ball, launcher, tape, target, wall } from "./props.js";
import { scenery } from "./scenery.js";
import { between, currentScene, overGround, rowAt } from "./stage.js";
import { INK, LAUNCH, arrow, disc, mark, placed, plate, refill, shape, stroke, svg } from "./svg.js";
import { vectors } from "./vectors.js";

/**
 * @typedef {import("./stage.js").Scene} Scene
 * @typedef {{ at: Point, text: string, colour: string, wish: number[] }} Caption
 * @typedef {{ shapes: import("./svg.js").Child[], obstacles: Spot[], captions: Caption[] }} Picture
 */

const TEXT = 15; // pixels
const SPOILERS = ["path", "paths", "dots", "kept_dots", "marks"]; // the layers that wait while a shot is in suspense

/** @type {WeakMap<Element, string>} What each scenery shows. */
const painted = new WeakMap();
/** @type {WeakMap<Element, { when: string, spots: Spot[] }>} */
const measured = new WeakMap();

/** One of the elements that lie over the plot, made when first needed. @param {Scene} scene @param {string} name */
function layer({ area }, name) {
  const made = () => (name === "scenery" || name === "actors" ? svg("svg", { "aria-hidden": "true" }) : document.createElement("div"));
  let element = area.querySelector(`:scope > .${name}`);
  if (!element) (element = area.appendChild(made())).classList.add(name);
  return /** @type {HTMLElement} */ (element);
}

/** Fill an SVG layer, clipped to the frame. @param {Scene} scene @param {string} name @param {Picture["shapes"]} shapes */
function fill(scene, name, shapes) {
  const { left, top, width, height } = scene.frame;
  const { x, y, width: across, height: down } = scene.view.frame.bbox;
  refill(layer(scene, name), [svg("svg", { x, y, width: across, height: down, viewBox: `${left} ${top} ${width} ${height}` }, ...shapes)]);
}

/** @param {Picture} picture @param {Point} from @param {Point} to @param {string} colour @param {number} width @param {string} text */
function addArrow({ shapes, obstacles, captions }, from, to, colour, width, text) {
  const [x, y] = [to.x - from.x, to.y - from.y];
  const longer = Math.max(Math.abs(x), Math.abs(y)) || 1;
  const drawn = arrow(from, to, colour, width);
  drawn.setAttribute("class", "arrow");
  shapes.push(drawn);
  obstacles.push(...along(from, to), square(to, 14));
  captions.unshift({ at: to, text: longer > 8 ? text : "", colour, wish: [x / longer, y / longer] });
}

/** @param {Scene} scene @param {Picture} picture */
function addLauncher(scene, picture) {
  const [from, [v0, angle], { speed, handles }] = [origin(scene), valueOf(scene, "velocity"), scene.stage];
  const size = scene.frame.width < 480 ? 0.75 : 0.9;
  picture.shapes.push(launcher(from, angle, size));
  picture.obstacles.push(square(from, 40 * size), { x: from.x - 44, y: from.y - 24, width: 46, height: 48 });
  if (!handles) return;
  const brief = (/** @type {number} */ value) => marked(String(Number(value.toPrecision(6))).replace("-", "−"));
  const tip = KINDS.velocity.place(scene, [v0, angle]);
  addArrow(picture, from, tip, LAUNCH, 4, `${brief(v0 / speed.size)}\u00a0${speed.name}, ${brief(angle)}°`);
  picture.captions[0].wish = angle > 75 ? [1, 0] : [-0.4, -1.2];
  picture.obstacles.push(square(tip, 26));
  if (handles.platform) picture.obstacles.push(square(KINDS.platform.place(scene, []), 28));
}

/** @param {Scene} scene @param {Picture} picture */
function addTools(scene, { shapes, obstacles, captions }) {
  const { stage, toPixels } = scene;
  if (stage.wall) {
    const [x, height, width] = valueOf(scene, "wall");
    const [corner, foot] = [overGround(scene, x, height), overGround(scene, x, 0)];
    shapes.push(wall(corner, width / scene.scale, foot.y - corner.y, stage.gradient));
    obstacles.push(...along(corner, foot), square(corner, 26));
    if (stage.handles?.wall_depth) obstacles.push(square(KINDS.wall_depth.place(scene, [x, height, width]), 24));
  }
  if (stage.target) {
    const [[x, y], radius] = [valueOf(scene, "target"), stage.target.size / 2 / scene.scale];
    const at = overGround(scene, x, y);
    shapes.push(target(at, radius, !y, Boolean(stage.target.hit) && !clock.suspense, stage.gradient));
    obstacles.push(y ? square(at, clamp(2 * radius, 24, 60)) : square({ x: at.x, y: at.y - 15 }, 30));
  }
  if (stage.tape) {
    const [x1, y1, x2, y2] = valueOf(scene, "tape_start");
    const [from, to] = [toPixels(x1, y1), toPixels(x2, y2)];
    shapes.push(...tape(from, to));
    obstacles.push(...along(from, to));
    captions.push({ at: { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 }, text: stage.tape.text, colour: INK, wish: [0, -1] });
  }
}

/** Mark where each flight that lands out of sight, or rises out of it, leaves the frame. @param {Scene} scene @param {Picture} picture */
function addExits({ stage, frame, toPixels }, { shapes, obstacles, captions }) {
  for (const [index, { rows, colour, range }] of stage.flyers.entries()) {
    const points = rows.map(({ x, y }) => toPixels(x, y));
    const inside = points.map(({ x, y }) => frame.grow_by(1).contains(x, y));
    const out = inside.findIndex((isInside, i) => !isInside && inside[i - 1]);
    if (out < 0) continue;
    const [before, after] = [points[out - 1], points[out]];
    const at = { x: clamp(after.x, frame.left + 9, frame.right - 9), y: clamp(after.y, frame.top + 9, frame.bottom - 9) };
    const heading = (Math.atan2(after.y - before.y, after.x - before.x) * 180) / Math.PI;
    shapes.push(placed(at, `rotate(${heading})`, shape("M9 0l-18-9l5 9l-5 9z", colour, { class: "exit", stroke: "#ffffff" })));
    obstacles.push(square(at, 20));
    if (!index && range && !inside.at(-1)) captions.push({ at, text: `→ ${range}`, colour, wish: [-1, 1] });
  }
}

/** @param {Scene} scene @param {Picture} picture @returns {Point} Where the present launch's ball is. */
function addBalls(scene, picture) {
  const { stage, toPixels } = scene;
  const [own, ...others] = stage.flyers;
  for (const flyer of clock.suspense ? stage.flyers : []) {
    const flown = [...flyer.rows.filter(({ t }) => t < clock.t), between(flyer, clock.t)].map(({ x, y }) => toPixels(x, y));
    picture.shapes.unshift(stroke(`M${flown.map(({ x, y }) => `${x} ${y}`).join("L")}`, flyer === own ? INK : flyer.colour, 2.5));
  }
  for (const flyer of clock.t && others.length ? [...others, own] : []) {
    const now = between(flyer, clock.t);
    const at = toPixels(now.x, now.y);
    if (flyer !== own) picture.shapes.push(disc(at.x, at.y, 7.5, flyer.colour, { class: "ball", stroke: "#ffffff", "stroke-width": 1.5 }));
    if (flyer.time && now === flyer.rows.at(-1)) picture.captions.push({ at, text: flyer.time, colour: flyer.colour, wish: [0, -1] });
  }
  const now = own && clock.t ? between(own, clock.t) : null;
  const at = now ? toPixels(now.x, now.y) : origin(scene);
  // At the launch, the velocity is the launch arrow.
  const arrows = (stage.arrows ?? []).filter(({ group, x, y }) => now || group !== "velocity" || !x || !y);
  for (const { from, to, colour, width, text } of own ? vectors(scene, arrows, now ?? own.rows[0], arrowScale(scene)) : []) {
    addArrow(picture, from, to, colour, width, text);
  }
  const heading = now ? (Math.atan2(now.vy, now.vx) * 180) / Math.PI : valueOf(scene, "velocity")[1];
  const radius = Math.max(scene.frame.width < 480 ? 7.5 : 9, Math.min(stage.launch.diameter / 2 / scene.scale, 24));
  picture.shapes.push(ball(stage.object, at, radius, heading));
  picture.obstacles.push(square(at, 2 * radius));
  return at;
}

/** The ball's own numbers. They are always in the page, and in sight once it has left the launcher. @param {Scene} scene */
function drawNumbers(scene) {
  const [strip, own] = [layer(scene, "now"), scene.stage.flyers[0]?.sketched ? null : scene.stage.flyers[0]];
  refill(strip, own ? cells(scene, own, rowAt(own, clock.t), "probe") : []);
  strip.classList.toggle("unseen", !own || !(clock.t || clock.playing));
  strip.style.left = `${scene.view.frame.bbox.left + 6}px`;
}

/** To measure an element lays the page out, so that waits until it may have changed. @param {Scene} scene @param {Element | null | undefined} element @returns {Spot[]} */
function covering({ area, zoom, frame }, element) {
  if (!element || element.matches(".unseen")) return [];
  const [when, known] = [String([frame.args, zoom, element.textContent?.length]), measured.get(element)];
  if (known?.when === when) return known.spots;
  const [{ left, top, width, height }, within] = [element.getBoundingClientRect(), area.getBoundingClientRect()];
  const spots = [{ x: (left - within.left + width / 2) / zoom, y: (top - within.top + height / 2) / zoom, width: width / zoom, height: height / zoom }];
  measured.set(element, { when, spots });
  return spots;
}

/** @param {Scene} scene */
function drawGraphCursors({ stage: { flyers: [own] } }) {
  for (const graph of own ? ["position", "velocity", "energy"].map((name) => Lab.plot(name)) : []) {
    const [cursor, time] = [graph && Lab.layer(graph, "cursor"), rowAt(own, clock.t).t];
    if (cursor && cursor.get_column("x")[0] !== time) setColumns(cursor, { x: [time] });
  }
}

function draw() {
  const scene = currentScene();
  syncClock(scene);
  if (!scene) return;
  const { stage, view, frame } = scene;
  const [height] = valueOf(scene, "platform");
  const backdrop = JSON.stringify([isDark(), scene.zoom, stage.world, stage.figures, stage.gradient, height, scene.toPixels(1, 1), frame.box, Lab.tags(view).box[0] < 0]);
  if (painted.get(layer(scene, "scenery")) !== backdrop) fill(scene, "scenery", scenery(scene, height));
  painted.set(layer(scene, "scenery"), backdrop);
  for (const renderer of view.model.renderers) {
    if (SPOILERS.includes(renderer.name)) renderer.setv({ visible: !clock.suspense }, { sync: false });
  }

  /** @type {Picture} */
  const picture = { shapes: [], obstacles: [...covering(scene, scene.area.parentElement?.querySelector(".zoom"))], captions: [] };
  addLauncher(scene, picture);
  addTools(scene, picture);
  if (!clock.suspense) addExits(scene, picture);
  if (stage.clock) {
    put(scene, layer(scene, "ball-grip"), addBalls(scene, picture));
    drawNumbers(scene);
    picture.obstacles.push(...covering(scene, layer(scene, "now")));
    drawHandles(scene, layer(scene, "handles"));
    mark(layer(scene, "probe"), { role: "status" });
    drawProbe(scene, layer(scene, "probe"));
    drawPlayer(scene);
    drawGraphCursors(scene);
  }
  const taken = placeLabels(view, picture.obstacles, !clock.suspense && frame.width * scene.zoom >= (stage.labelsFrom ?? 0));
  const curves = curvesOf(view);
  for (const { at, text, colour, wish } of picture.captions) {
    const spot = text && frame.grow_by(2).contains(at.x, at.y) && findRoom(at, measure(text, TEXT, "600"), wish, frame, taken, curves);
    if (!spot) continue;
    taken.push(spot);
    picture.shapes.push(plate(spot, text, colour, TEXT));
  }
  const probed = currentProbe(scene);
  const ring = probed && scene.toPixels(probed.row.x, probed.row.y);
  fill(scene, "actors", [...picture.shapes, ring && disc(ring.x, ring.y, 9, "none", { stroke: INK, "stroke-width": 2 })]);
}

addEventListener("lab:drawn", draw);
addEventListener("lab:scene", draw);
