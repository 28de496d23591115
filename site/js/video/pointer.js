// The cross with its magnifier, which a mouse, a finger or the arrow keys move. Lifting, or Enter, marks its place.

const LENS = 128; // CSS pixels across
const ZOOM = 4;
/** @type {Record<string, number[]>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
/** @type {Record<string, [string, string]>} */
const ORDERS = { PageUp: ["frame_by", "-1"], PageDown: ["frame_by", "1"], Delete: ["remove_point", ""], Backspace: ["remove_point", ""] };

/** In the picture's pixels. @type {Point | null} */
let cross = null;
let shown = false;
let pressed = false;

const stage = () => document.getElementById("clip");
const picture = () => /** @type {HTMLCanvasElement} */ (document.querySelector("#clip-frame canvas"));

/** @param {Event} event */
const marks = ({ target }) => target instanceof Element && Boolean(target.closest("#clip[data-marking]"));

/** Show the cross and the magnifier as they stand. The magnifier keeps clear of a finger. */
export function drawPointer() {
  const [area, holder] = [stage(), document.getElementById("clip-pointer")];
  if (!area || !holder) return;
  holder.hidden = !(shown && cross && area.hasAttribute("data-marking"));
  if (holder.hidden || !cross) return;
  if (!holder.firstChild) holder.append(document.createElement("span"), document.createElement("canvas"));
  const [source, lens] = [picture(), /** @type {HTMLCanvasElement} */ (holder.lastChild)];
  const scale = area.clientWidth / source.width;
  const [x, y] = [cross.x * scale, cross.y * scale];
  const above = y > LENS + 36 || area.getBoundingClientRect().top + y > LENS + 36;
  holder.style.translate = `${x}px ${y}px`;
  lens.style.left = `${Math.min(Math.max(-LENS / 2, -x), area.clientWidth - x - LENS)}px`;
  lens.style.top = `${above ? -LENS - 32 : 40}px`;
  const side = (lens.width = lens.height = 2 * LENS);
  const context = /** @type {CanvasRenderingContext2D} */ (lens.getContext("2d"));
  const zoom = 2 * Math.max(ZOOM * scale, 1.5);
  context.setTransform(zoom, 0, 0, zoom, side / 2 - zoom * cross.x, side / 2 - zoom * cross.y);
  context.drawImage(source, 0, 0);
  context.resetTransform();
  const hairs = new Path2D(`M${LENS} 0v${LENS - 10}m0 20V${side}M0 ${LENS}h${LENS - 10}m20 0H${side}`);
  for (const [strokeStyle, lineWidth] of [["#000", 5], ["#fff", 2]]) Object.assign(context, { strokeStyle, lineWidth }).stroke(hairs);
}

/** @param {number} x @param {number} y */
function moveTo(x, y) {
  const { width, height } = picture();
  cross = { x: Math.min(Math.max(x, 0), width), y: Math.min(Math.max(y, 0), height) };
  shown = true;
  drawPointer();
  return cross;
}

/** @param {PointerEvent} event */
function track({ clientX, clientY }) {
  const source = picture();
  const { left, top, width, height } = source.getBoundingClientRect();
  return moveTo(((clientX - left) / width) * source.width, ((clientY - top) / height) * source.height);
}

function hide() {
  shown = pressed = false;
  drawPointer();
}

/** The keyboard starts from this frame's point. @param {string | undefined} anchor */
export function anchorPointer(anchor) {
  const [x, y] = anchor?.split(",").map(Number) ?? [];
  if (anchor && !pressed && !stage()?.matches(":hover")) cross = { x, y };
}

document.addEventListener("pointerdown", (event) => {
  if (!marks(event) || event.button || !event.isPrimary) return;
  pressed = true;
  stage()?.setPointerCapture(event.pointerId);
  track(event);
});

document.addEventListener("pointermove", (event) => {
  if (marks(event)) track(event);
  else if (shown) hide();
});

document.addEventListener("pointerup", (event) => {
  if (!pressed || !marks(event)) return;
  const { x, y } = track(event);
  pressed = false;
  Lab.send("mark", [x, y]);
  if (event.pointerType !== "mouse") hide();
});

document.addEventListener("pointercancel", hide);
document.addEventListener("focusout", ({ target }) => target === stage() && hide());

document.addEventListener("keydown", (event) => {
  if (event.target !== stage() || event.ctrlKey || event.metaKey || event.altKey) return;
  const { x, y } = cross ?? { x: picture().width / 2, y: picture().height / 2 };
  const stride = event.shiftKey ? 10 : 1;
  if (event.key in ORDERS) Lab.send(...ORDERS[event.key]);
  else if (event.key in ARROWS && marks(event)) moveTo(x + stride * ARROWS[event.key][0], y + stride * ARROWS[event.key][1]);
  else if (["Enter", " "].includes(event.key) && marks(event)) Lab.send("mark", Object.values(moveTo(x, y)));
  else return;
  event.preventDefault();
});
