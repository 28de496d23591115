// Fits a Bokeh plot to the screen: to its colour scheme, and to the size of its text, from a phone to a projector.
import { shade } from "./shades.js";

const { BBox } = Bokeh.require("core/util/bbox");
const { LinearInterpolator } = Bokeh.require("models/transforms/linear_interpolator");
const NARROW = 420; // pixels

/** @type {WeakMap<BokehObject, number>} */
const zooms = new WeakMap();
/** @type {WeakMap<BokehObject, Record<string, any>>} What Python gave each model. */
const originals = new WeakMap();

/** Pixels on the screen for each pixel that is drawn. @param {BokehObject} view */
export const zoomOf = (view) => zooms.get(view) ?? 1;

/** A plot's frame, in drawn pixels. @param {BokehObject} view @returns {BokehObject} */
export function frameOf(view) {
  const [{ left, top, width, height }, zoom] = [view.frame.bbox, zoomOf(view)];
  return new BBox({ left: left / zoom, top: top / zoom, width: width / zoom, height: height / zoom });
}

/** @param {CanvasRenderingContext2D} context @param {string} name @param {(value: any) => unknown} change */
function intercept(context, name, change) {
  const { get, set } = Object.getOwnPropertyDescriptor(CanvasRenderingContext2D.prototype, name) ?? {};
  Object.defineProperty(context, name, { get, set(value) { set?.call(context, change(value)); } });
}

/** @param {BokehObject} model @param {string} name @param {(original: any) => unknown} change */
function adjust(model, name, change) {
  const kept = originals.get(model) ?? {};
  originals.set(model, kept);
  if (model.properties[name]) model.setv({ [name]: change((kept[name] ??= model[name])) }, { sync: false });
}

/** @param {BokehObject} view @param {HTMLElement} area Its place on the page. One for an export is of a fixed size. */
export function dress(view, area) {
  const text = parseFloat(getComputedStyle(document.documentElement).fontSize) / 16;
  const zoom = area.style.position === "fixed" ? 1 : text * (area.clientWidth < NARROW * text ? 0.85 : 1);
  for (const { ctx } of zooms.has(view) ? [] : [view.canvas_view.primary, view.canvas_view.overlays]) {
    for (const name of ["fillStyle", "strokeStyle"]) intercept(ctx, name, shade);
    intercept(ctx, "lineWidth", (width) => width * zoomOf(view));
  }
  const before = zoomOf(view);
  zooms.set(view, zoom);
  if (zoom === before) return;
  const { model } = view;
  adjust(model, "min_border_left", (pixels) => Math.round(pixels * zoom));
  for (const part of [...model.below, ...model.left, ...model.right]) {
    for (const name of ["axis_label", "major_label", "title"]) {
      adjust(part, `${name}_text_font_size`, (size) => `${parseFloat(size) * zoom}px`);
    }
  }
  const transform = new LinearInterpolator({ x: [0, 1000], y: [0, 1000 * zoom] });
  for (const { glyph } of model.renderers) {
    if (glyph.type === "Scatter") adjust(glyph, "size", (size) => (size.field ? { ...size, transform } : { value: size.value * zoom }));
  }
}
