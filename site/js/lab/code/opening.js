// Opens a student's own .py file as the script "own". Nothing runs until they press Run.

const LARGEST = 200_000; // bytes

/** Older Windows editors save in UTF-16, or in Windows-1252. @param {Uint8Array} bytes */
function decode(bytes) {
  const marked = { "255,254": "utf-16le", "254,255": "utf-16be" }[bytes.slice(0, 2).join()];
  try {
    return new TextDecoder(marked ?? "utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

/** @param {File} file */
async function open(file) {
  /** @param {string} refusal */
  const tell = (refusal) => Lab.send("open_script", { name: file.name, refusal });
  if (file.size > LARGEST) return tell("large");
  const bytes = await file.arrayBuffer().catch(() => null);
  if (!bytes) return tell("unreadable");
  const text = decode(new Uint8Array(bytes));
  if (text.includes("\0") || /\.ipynb$/i.test(file.name)) return tell("foreign");
  if (!text.trim()) return tell("empty");
  Lab.editor.open(text);
  tell("");
}

document.addEventListener("click", ({ target }) => {
  if (target instanceof Element && target.closest("#open-script")) document.getElementById("script-file")?.click();
});

document.addEventListener("change", async ({ target }) => {
  if (!(target instanceof HTMLInputElement) || target.id !== "script-file" || !target.files?.length) return;
  await open(target.files[0]);
  target.value = "";
});
