// A strobe picture: the ball of several frames, pasted into one.
import { surface } from "./clip.js";

/**
 * @param {import("./clip.js").Clip} clip
 * @param {{ images: number[][], curve: string, caption: string }} order Each image is a frame, an x and a y.
 */
export async function saveStrobe(clip, { images, curve, caption }) {
  const { width, height } = clip;
  const unit = Math.max(width, height) / 64;
  const ruler = surface(1, 1);
  ruler.font = `${unit}px sans-serif`;
  const lines = [""];
  for (const part of caption.split(" · ")) {
    const longer = [lines.pop() ?? "", part].filter(Boolean);
    lines.push(...(ruler.measureText(longer.join(" · ")).width < width - unit ? [longer.join(" · ")] : longer));
  }
  const [sheet, frame] = [surface(width, height + (1.4 * lines.length + 0.6) * unit), surface(width, height)];
  Object.assign(sheet, { fillStyle: "#fff", font: ruler.font }).fillRect(0, 0, width, sheet.canvas.height);
  sheet.fillStyle = "#1b2a41";
  lines.forEach((line, row) => sheet.fillText(line, unit / 2, height + 1.4 * (row + 1) * unit, width - unit));
  await clip.draw(images[0][0], sheet);
  for (const [order, [index, x, y]] of images.entries()) {
    await clip.draw(index, frame);
    sheet.save();
    // Its own side of the line halfway to each earlier image, so that none is wiped out.
    for (const [, otherX, otherY] of images.slice(0, order)) {
      const [dx, dy] = [x - otherX, y - otherY];
      const [reach, side] = [4 * unit + Math.hypot(dx, dy), new Path2D()];
      const halfPlane = new Path2D(`M0 ${-reach}h${reach}v${2 * reach}H0z`);
      side.addPath(halfPlane, new DOMMatrix().translate(x - dx / 2, y - dy / 2).rotateFromVector(dx, dy));
      sheet.clip(side);
    }
    sheet.beginPath();
    sheet.arc(x, y, 3 * unit, 0, 2 * Math.PI);
    sheet.clip();
    sheet.drawImage(frame.canvas, 0, 0);
    sheet.restore();
  }
  Object.assign(sheet, { strokeStyle: "#ffd24d", lineWidth: unit / 10 }).stroke(new Path2D(curve));
  sheet.canvas.toBlob((blob) => blob && Lab.effects.download({ name: "projectile-strobe.png", type: blob.type, text: blob }));
}
