// Tells a video from a table, and loads js/video when the first one is opened in Measure.

const MP4_BOXES = ["ftyp", "moov", "mdat", "wide", "free", "skip"];
const WEBM = "\x1aE\xdf\xa3";

let opened = 0;

/** @param {Blob} file */
async function isVideo(file) {
  const bytes = await file.slice(0, 8).arrayBuffer().catch(() => new ArrayBuffer(0));
  const head = String.fromCharCode(...new Uint8Array(bytes));
  return head.startsWith(WEBM) || (head[0] < " " && MP4_BOXES.includes(head.slice(4))) || file.type.startsWith("video/");
}

/** @param {string} name Empty for the example. @param {() => Promise<Blob>} getFile */
async function open(name, getFile) {
  const about = { name, number: ++opened };
  if (!("VideoDecoder" in window)) return Lab.send("video", { ...about, problem: "no_decoder" });
  let file;
  try {
    file = await getFile();
    const script = Lab.openClip ? null : new TextDecoder().decode(await Lab.asset("video.js"));
    if (!Lab.openClip) document.head.append(Object.assign(document.createElement("script"), { textContent: script }));
  } catch {
    return Lab.send("video", { ...about, problem: "download" });
  }
  const isLarge = file.size > Number(document.getElementById("file")?.dataset.mostVideo);
  Lab.send("video", { ...about, ...(isLarge ? { problem: "large" } : await Lab.openClip?.(about.number, file)) });
}

/** @param {File} file @returns {Promise<boolean>} Whether it is one. */
export async function openIfVideo(file) {
  const found = await isVideo(file);
  if (found) open(file.name, async () => file);
  return found;
}

Lab.effects.keep_clips = (held) => Lab.keepClips?.(held);

document.addEventListener("click", ({ target }) => {
  if (target instanceof Element && target.id === "example-clip") {
    open("", async () => new Blob([await Lab.asset("example.mp4")]));
  }
});
