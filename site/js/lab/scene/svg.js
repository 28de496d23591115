// Small pieces of SVG. All looks are attributes, so that a copy can be exported without the page's styles.
import { FONT } from "../labels.js";
import { shade } from "../shades.js";

export const INK = "#1b2a41";
export const LAUNCH = "#dc143c";

/** @typedef {SVGElement | string | false | null | undefined} Child */

/** @param {string} tag @param {Record<string, string | number>} attributes @param {...Child} children */
export function svg(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(/^(fill|stroke|stop-color)$/.test(name) ? shade(value) : value));
  element.append(.../** @type {(SVGElement | string)[]} */ (children.filter(Boolean)));
  return element;
}

/** Set the attributes that differ. Any other would have styles worked out anew. @param {Element} element @param {Record<string, string | number>} attributes */
export function mark(element, attributes) {
  for (const [name, value] of Object.entries(attributes)) {
    if (element.getAttribute(name) !== String(value)) element.setAttribute(name, String(value));
  }
}

/** Give an element these children, by changing those that it has: new ones cost far more to lay out. @param {Element} element @param {Element[]} children */
export function refill(element, children) {
  const next = /** @type {Element} */ (element.cloneNode(false));
  next.append(...children);
  morphdom(element, next, { childrenOnly: true });
}

/** @param {string} d @param {string} fill @param {Record<string, string | number>} more */
export const shape = (d, fill, more = {}) => svg("path", { d, fill, ...more });

/** @param {string} d @param {string} stroke @param {number} width @param {Record<string, string | number>} more */
export const stroke = (d, stroke, width, more = {}) => (
  shape(d, "none", { stroke, "stroke-width": width, "stroke-linecap": "round", "stroke-linejoin": "round", ...more })
);

/** @param {number} cx @param {number} cy @param {number} r @param {string} fill @param {Record<string, string | number>} more */
export const disc = (cx, cy, r, fill, more = {}) => svg("circle", { cx, cy, r, fill, ...more });

/** @param {Point} at @param {string} transform @param {...Child} children */
export const placed = ({ x, y }, transform, ...children) => svg("g", { transform: `translate(${x} ${y}) ${transform}` }, ...children);

/** @param {Point} from @param {Point} to @param {string} colour @param {number} width */
export function arrow(from, to, colour, width) {
  const length = Math.hypot(to.x - from.x, to.y - from.y);
  const head = Math.min(6 + 2 * width, length);
  return placed(
    from,
    `rotate(${(Math.atan2(to.y - from.y, to.x - from.x) * 180) / Math.PI})`,
    stroke(`M0 0H${length - head}`, colour, width),
    shape(`M${length} 0l${-head} ${head / 2.2}v${-head / 1.1}z`, colour),
  );
}

/** Text on a pale plate. @param {Spot} spot @param {string} text @param {string} colour @param {number} size */
export const plate = ({ x, y, width, height }, text, colour, size) => svg(
  "g",
  { class: "plate" },
  svg("rect", { x: x - width / 2, y: y - height / 2, width, height, rx: 4, fill: "#ffffff", "fill-opacity": 0.85 }),
  svg("text", { x, y: y + 0.35 * size, fill: colour, "font-family": FONT, "font-size": size, "font-weight": 600, "text-anchor": "middle" }, text),
);
