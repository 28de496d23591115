// The dark colour scheme of plots. Python and the scenery name only light colours, and this turns them as they
// are painted on screen, so an export is light by itself. A map's image is no such colour, and stays as it is.

const FIXED = new Set(["#fffefe", "#20242c"]); // a white and a black that are meant as such: see app/ui/colours.py
const reader = /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));
/** @type {Map<string, string>} */
const turned = new Map();
let lit = false;

/** The same hue, as light as it was dark. Lines and text come out light enough to read. @param {string} colour */
function turn(colour) {
  reader.fillStyle = colour;
  const plain = String(reader.fillStyle);
  const [r, g, b, alpha = 1] = plain[0] === "#"
    ? [1, 3, 5].map((at) => parseInt(plain.slice(at, at + 2), 16))
    : (plain.match(/[\d.]+/g) ?? []).map(Number);
  if (FIXED.has(`#${[r, g, b].map((part) => part.toString(16).padStart(2, "0")).join("")}`)) return colour;
  const [most, least] = [Math.max(r, g, b), Math.min(r, g, b)];
  const [light, spread] = [(most + least) / 510, most - least];
  if (light === 1) return `rgba(20, 26, 36, ${alpha})`; // the page's --paper
  const sixths = most === r ? (g - b) / spread : most === g ? 2 + (b - r) / spread : 4 + (r - g) / spread;
  const saturation = Math.min(spread / 255 / (1 - Math.abs(2 * light - 1)) || 0, light < 0.58 ? 0.8 : 0.4);
  const lightness = light < 0.58 ? Math.max(1.02 - light, 0.62) : 0.1 + 0.85 * (1 - light);
  return `hsla(${60 * sixths || 0}, ${100 * saturation}%, ${100 * Math.min(lightness, spread > 90 ? 0.72 : 0.9)}%, ${alpha})`;
}

export const isDark = () => !lit && document.documentElement.dataset.theme === "dark";

/** A colour as it is painted now. @template T @param {T} colour @returns {T | string} */
export function shade(colour) {
  if (!isDark() || typeof colour !== "string" || /^(none|url)/.test(colour)) return colour;
  if (!turned.has(colour)) turned.set(colour, turn(colour));
  return turned.get(colour) ?? colour;
}

/** Do something in the light scheme. @template T @param {() => T} act */
export function inLight(act) {
  lit = true;
  try {
    return act();
  } finally {
    lit = false;
  }
}
