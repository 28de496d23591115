// Measure's videos. The build joins these modules and mediabunny into a script that lab/videos.js loads when needed.
import { Clip } from "./clip.js";
import { follow } from "./following.js";
import { anchorPointer, drawPointer } from "./pointer.js";
import { saveStrobe } from "./strobe.js";

/** @type {Map<number, Clip>} */
const clips = new Map();
let drawing = false;

/** @param {number} number @param {(clip: Clip) => Promise<unknown>} act */
async function withClip(number, act) {
  const clip = clips.get(number);
  if (clip) await act(clip).catch(() => Lab.send("frame_failed", number, { merges: true }));
}

/** Draw the frame that Python names. While one is decoded, only the newest wish counts. */
async function showFrame() {
  const canvas = /** @type {HTMLCanvasElement | null} */ (document.querySelector("#clip-frame canvas"));
  const wish = document.getElementById("clip")?.dataset;
  if (!canvas || !wish || drawing) return;
  const { clip: number, frame, backgrounds, following } = wish;
  if (canvas.dataset.shows === `${number} ${frame}`) {
    if (backgrounds) clips.get(Number(number))?.backgrounds(backgrounds.split(",").map(Number)); // ahead of need
    return drawPointer();
  }
  drawing = true;
  await withClip(Number(number), async (clip) => {
    if (canvas.width !== clip.width || canvas.height !== clip.height) [canvas.width, canvas.height] = [clip.width, clip.height];
    const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    await clip.draw(following === undefined ? Number(frame) : null, context);
  });
  canvas.dataset.shows = following === undefined ? `${number} ${frame}` : "";
  drawing = false;
  anchorPointer(wish.anchor);
  if (following === undefined || wish.following === undefined) showFrame();
}

addEventListener("lab:drawn", showFrame);

Lab.openClip = async (number, file) => {
  const clip = await Clip.open(file);
  if (!(clip instanceof Clip)) return clip;
  clips.set(number, clip);
  return { width: clip.width, height: clip.height, times: clip.times.map((time) => time - clip.times[0]) };
};

Object.assign(Lab, { clipOf: Clip.open }); // for the benchmark

Lab.keepClips = ({ keep, newest }) => {
  for (const [number, clip] of clips) {
    if (number > newest || keep.includes(number)) continue;
    clip.close();
    clips.delete(number);
  }
};

Lab.effects.follow = (order) => withClip(order.run[0], (clip) => follow(clip, order));
Lab.effects.strobe = (order) => withClip(order.clip, (clip) => saveStrobe(clip, order));
