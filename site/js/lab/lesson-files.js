// Hands Python the files that are chosen or dropped under Lessons: hand-ins, and lessons that a teacher wrote.

const LARGEST = 300_000; // bytes
const BATCH = 25;

const chooser = () => document.getElementById("lesson-files");

/** @param {File} file */
async function read(file) {
  const { name } = file;
  if (file.size > LARGEST) return { name, problem: "large" };
  const bytes = await file.arrayBuffer().catch(() => null);
  if (!bytes) return { name, problem: "unreadable" };
  const isUtf16 = new Uint8Array(bytes).slice(0, 2).join() === "255,254"; // as Notepad may save it again
  return { name, problem: "", text: new TextDecoder(isUtf16 ? "utf-16le" : "utf-8").decode(bytes) };
}

/** @param {File[]} files */
async function send(files) {
  for (let first = 0; first < files.length; first += BATCH) {
    Lab.send("lesson_files", await Promise.all(files.slice(first, first + BATCH).map(read)));
  }
}

document.addEventListener("click", ({ target }) => {
  if (target instanceof Element && target.id === "choose-lesson-files") chooser()?.click();
});

document.addEventListener("change", async ({ target }) => {
  if (!(target instanceof HTMLInputElement) || target !== chooser()) return;
  await send([...(target.files ?? [])]);
  target.value = ""; // so that the same file, once mended, can be chosen again
});

for (const type of /** @type {const} */ (["dragover", "drop"])) {
  document.addEventListener(type, (event) => {
    if (!chooser() || !event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    if (type === "drop") send([...event.dataTransfer.files]);
  });
}
