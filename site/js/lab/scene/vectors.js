// Lays out the arrows on the ball, inside the frame and beside each other.

/**
 * @typedef {import("./stage.js").Scene} Scene
 * @typedef {import("./stage.js").Row} Row
 * @typedef {import("./stage.js").Arrow} Arrow
 * @typedef {{ from: Point, to: Point, colour: string, text: string, width: number }} Vector
 */

const MARGIN = 12; // pixels between a tip and the frame
const LANE = 9; // pixels between arrows that would lie on each other

/** @param {Arrow} arrow @param {Row} row In the direction of pixels. */
const parts = (arrow, row) => ({ x: row[arrow.x] ?? 0, y: -(row[arrow.y] ?? 0) });

/** The most pixels a unit at which arrows stay inside the frame. @param {Scene} scene @param {Arrow[]} arrows @param {Row} row */
function room({ frame, toPixels }, arrows, row) {
  const at = toPixels(row.x, row.y);
  const limits = arrows.flatMap((arrow) => {
    const { x, y } = parts(arrow, row);
    const [across, down] = [x > 0 ? frame.right - at.x : at.x - frame.left, y > 0 ? frame.bottom - at.y : at.y - frame.top];
    return [Math.max(across - MARGIN, 0) / Math.abs(x), Math.max(down - MARGIN, 0) / Math.abs(y)];
  });
  return Math.min(...limits.filter(Number.isFinite));
}

/**
 * Velocity has one scale through the flight, and so have acceleration and forces, unless drag dwarfs the weight
 * or the frame's edge is near.
 * @param {Scene} scene @param {Arrow[]} arrows Of one group. @param {Row} now @param {number} pixelsPerSpeed
 */
function scaleOf(scene, arrows, now, pixelsPerSpeed) {
  const { rows } = scene.stage.flyers[0];
  const longest = Math.max(...arrows.map((arrow) => Math.hypot(...Object.values(parts(arrow, now)))));
  let usual = Math.min(Math.min(scene.frame.height / 7, 50) / Math.abs(rows[0].gravity), scene.frame.height / 3 / longest);
  if (arrows[0].group === "velocity") {
    const inside = scene.frame.grow_by(-2 * MARGIN);
    const seen = rows.filter((row) => inside.contains(...Object.values(scene.toPixels(row.x, row.y))));
    usual = Math.min(pixelsPerSpeed, ...seen.map((row) => room(scene, arrows, row)));
  }
  return Math.min(usual, room(scene, arrows, now));
}

/** @param {Scene} scene @param {Arrow[]} arrows @param {Row} now @param {number} pixelsPerSpeed @returns {Vector[]} */
export function vectors(scene, arrows, now, pixelsPerSpeed) {
  const at = scene.toPixels(now.x, now.y);
  if (!scene.frame.contains(at.x, at.y)) return [];
  /** @type {Point[]} */
  const headings = [];
  return [...new Set(arrows.map(({ group }) => group))].flatMap((name) => {
    const group = arrows.filter((arrow) => arrow.group === name);
    const scale = scaleOf(scene, group, now, pixelsPerSpeed);
    return group.flatMap((arrow) => {
      const { x, y } = parts(arrow, now);
      const size = Math.hypot(x, y);
      if (!(size * scale > 2)) return [];
      const heading = { x: x / size, y: y / size };
      const lane = headings.filter((other) => other.x * heading.x + other.y * heading.y > 0.97).length;
      const aside = LANE * Math.ceil(lane / 2) * (lane % 2 ? 1 : -1);
      headings.push(heading);
      const from = { x: at.x - heading.y * aside, y: at.y + heading.x * aside };
      const to = { x: from.x + x * scale, y: from.y + y * scale };
      return [{ from, to, colour: arrow.colour, text: arrow.text, width: name === "forces" ? 4.5 : 3 }];
    });
  });
}
