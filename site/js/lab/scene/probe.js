// Reads the numbers of any flight at a point of its path. It snaps to the dots, the apex and the landing.
import { APEX, LANDING, readings } from "./stage.js";
import { refill } from "./svg.js";

/** @typedef {import("./stage.js").Scene} Scene */

const SNAP = 16; // pixels
const NEAR = 12;

/** @type {{ flyer: number, row: import("./stage.js").Row } | null} */
let probed = null;

/** @param {Scene} scene */
export function currentProbe({ stage }) {
  const flyer = probed && stage.flyers[probed.flyer];
  return probed && flyer?.rows.includes(probed.row) ? { flyer, row: probed.row } : null;
}

/** The row nearest to a pixel. @param {Scene} scene @param {Point} point @param {number} reach Is larger for a finger. */
export function nearestRow({ stage, toPixels }, point, reach = 1) {
  let best = null;
  let least = Infinity;
  for (const [index, flyer] of stage.flyers.entries()) {
    for (const row of flyer.sketched ? [] : flyer.rows) {
      const { x, y } = toPixels(row.x, row.y);
      const distance = Math.hypot(x - point.x, y - point.y);
      // A marked row comes before any plain one, and the apex or the landing before a dot that is as near.
      const rank = (row.kind ? 0 : 1e6) + distance - (row.kind >= APEX ? 3 : 0);
      if (distance <= (row.kind ? SNAP : NEAR) * reach && rank < least) [best, least] = [{ flyer: index, row }, rank];
    }
  }
  return best;
}

/** @param {typeof probed} found @returns {boolean} Whether that is a change. */
export function setProbe(found) {
  const changed = found?.row !== probed?.row;
  probed = found;
  return changed;
}

/** Move to the next marked row, or to another flight. @param {Scene} scene @param {number} along @param {number} across */
export function moveProbe(scene, along, across) {
  const { flyers } = scene.stage;
  if (!flyers.length) return;
  const from = currentProbe(scene) ? probed : null;
  const flyer = ((from?.flyer ?? 0) + across + flyers.length) % flyers.length;
  const marked = flyers[flyer].rows.filter(({ kind }) => kind);
  const time = from?.row.t ?? 0;
  const row = along > 0 ? marked.find(({ t }) => t > time) : marked.findLast(({ t }) => (along ? t < time : t <= time));
  probed = row ? { flyer, row } : from;
}

/**
 * @param {Scene} scene @param {import("./stage.js").Flyer} flyer @param {import("./stage.js").Row} row
 * @param {string} key One more data attribute that names each number.
 */
export function cells({ stage }, flyer, row, key = "field") {
  return readings(stage, flyer, row).map(({ field, name, value, text }) => {
    const [cell, number] = [document.createElement("span"), document.createElement("b")];
    Object.assign(number.dataset, { field, [key]: field, value });
    number.textContent = text;
    cell.append(`${name} `, number, " ");
    return cell;
  });
}

/** @param {Scene} scene @param {HTMLElement} card */
export function drawProbe(scene, card) {
  const found = currentProbe(scene);
  const at = found && scene.toPixels(found.row.x, found.row.y);
  card.toggleAttribute("hidden", !at || !scene.frame.contains(at.x, at.y));
  if (!found || !at) return;
  const { flyer, row } = found;
  const title = document.createElement("strong");
  const { apex, landed } = scene.stage.words;
  title.textContent = [flyer.name, row.kind === APEX && apex, row.kind === LANDING && landed].filter(Boolean).join(" · ");
  refill(card, [title, ...cells(scene, flyer, row)]);
  const { frame: { left, right, top, bottom }, zoom } = scene;
  const [width, height] = [card.offsetWidth / zoom, card.offsetHeight / zoom];
  card.style.left = `${zoom * Math.max(left, Math.min(at.x - width / 2, right - width))}px`;
  card.style.top = `${zoom * (at.y - height - 16 >= top ? at.y - height - 16 : Math.min(at.y + 16, bottom - height))}px`;
}
