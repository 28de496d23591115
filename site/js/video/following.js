// Brings Python the squares of pixels in which it looks for the ball (tracks/video/following.py).
import { surface } from "./clip.js";

/** @typedef {{ frame: number, left: number, top: number, size: number, step: number }} Crop */

const REPORT_EVERY = 400; // ms

/**
 * A context that cuts a video's frame down before drawing a part of it. A browser would convert all its colours.
 * @param {CanvasRenderingContext2D} context
 */
function cropping(context) {
  /** @param {VideoFrame} frame @param {number} x @param {number} y @param {number} w @param {number} h @param {[number, number, number, number]} to */
  function drawImage(frame, x, y, w, h, ...to) {
    const all = frame.visibleRect;
    const isPlain = all?.width === frame.displayWidth && all?.height === frame.displayHeight && !Reflect.get(frame, "rotation");
    if (!all || !isPlain) return context.drawImage(frame, x, y, w, h, ...to);
    const [left, top] = [x - (x % 2), y - (y % 2)]; // colours come in blocks of two
    const [width, height] = [Math.min(2 * Math.ceil(w / 2) + 2, all.width - left), Math.min(2 * Math.ceil(h / 2) + 2, all.height - top)];
    const visibleRect = { x: all.x + left, y: all.y + top, width, height };
    const part = new VideoFrame(frame, { visibleRect, displayWidth: width, displayHeight: height });
    context.drawImage(part, x - left, y - top, w, h, ...to);
    part.close();
  }
  return new Proxy(context, { get: (_, name) => (name === "drawImage" ? drawImage : Reflect.get(context, name).bind(context)) });
}

/**
 * The crop of its frame, and below it that of each background. What lies outside the picture stays black.
 * @param {import("./clip.js").Clip} clip @param {Crop} crop @param {HTMLCanvasElement[]} backgrounds
 * @param {CanvasRenderingContext2D} strip
 */
async function pixels(clip, { frame, left, top, size, step }, backgrounds, strip) {
  /** The whole steps that lie inside. @param {number} start @param {number} extent */
  const inside = (start, extent) => {
    const first = Math.max(0, Math.ceil(-start / step));
    return [first, Math.max(0, Math.min(size, Math.floor((extent - start) / step)) - first)];
  };
  const [[x, width], [y, height]] = [inside(left, clip.width), inside(top, clip.height)];
  const [fromX, fromY, fromWidth, fromHeight] = [left + x * step, top + y * step, width * step, height * step];
  strip.clearRect(0, 0, size, 4 * size);
  if (width && height) {
    const source = [fromX, fromY, fromWidth, fromHeight].map((value) => value * clip.shrink);
    await clip.use(frame, (sample) => sample.draw(cropping(strip), ...source, x, y, width, height));
    backgrounds.forEach((picture, order) => {
      strip.drawImage(picture, fromX, fromY, fromWidth, fromHeight, x, y + (order + 1) * size, width, height);
    });
  }
  return new Uint8Array(strip.getImageData(0, 0, size, 4 * size).data.buffer);
}

/** @param {import("./clip.js").Clip} clip @param {{ run: number[], backgrounds: number[], crop: Crop }} order */
export async function follow(clip, { run, backgrounds, crop }) {
  const pictures = await clip.backgrounds(backgrounds);
  let strip = surface(1, 4);
  let reported = performance.now();
  while (crop) {
    if (strip.canvas.width < crop.size) strip = surface(crop.size, 4 * crop.size);
    crop = await Lab.consult("pixels", run, await pixels(clip, crop, pictures, strip));
    if (!crop || performance.now() - reported > REPORT_EVERY) {
      Lab.send("followed", "", { merges: true });
      reported = performance.now();
    }
  }
}
