// Hands Python the table that is chosen, dropped or pasted in Measure (see app/views/measure/controls.py).
{
  const root = document.documentElement;
  const chooser = () => root.dataset.state === "ready" && document.getElementById("file");
  // One more than the limit is enough for Python to refuse it, however large it is.
  const enough = () => Number(chooser().dataset.most) + 1;

  // On a phone the controls are below the place where the answer appears.
  const showAnswer = () => scrollTo(0, 0);

  async function sendFile(file) {
    showAnswer();
    if (await Lab.openIfVideo(file)) return;
    const reader = new FileReader();
    reader.onload = () => Lab.send("file", { name: file.name, content: reader.result.split(";base64,")[1] ?? "" });
    reader.onerror = () => Lab.send("unreadable", { name: file.name, cause: reader.error.message });
    reader.readAsDataURL(file.slice(0, enough()));
  }

  function sendCells(text) {
    showAnswer();
    Lab.send("cells", text.slice(0, enough()));
  }

  document.addEventListener("click", ({ target }) => {
    if (["choose-file", "choose-video"].includes(target.id)) chooser().click();
    if (target.dataset?.name === "example") showAnswer();
    if (target.id === "read-cells") sendCells(document.getElementById("cells").value);
  });

  document.addEventListener("change", ({ target }) => {
    if (target !== chooser() || !target.files.length) return;
    sendFile(target.files[0]);
    target.value = ""; // so that the same file, once mended, can be chosen again
  });

  // A spreadsheet also puts a picture of its cells on the clipboard, so text comes first.
  // A whole table is read at once; a single value pasted into the box is part of typing one.
  document.addEventListener("paste", (event) => {
    if (!chooser() || event.target.closest?.("input[type=text], dialog")) return;
    const text = event.clipboardData.getData("text/plain");
    const [file] = event.clipboardData.files;
    if (/[\r\n]/.test(text.trim())) sendCells(text);
    else if (file) sendFile(file);
    else return;
    event.preventDefault();
  });

  const carriesFile = (event) => event.dataTransfer.types.includes("Files") && chooser();
  document.addEventListener("dragover", (event) => {
    if (!carriesFile(event)) return;
    event.preventDefault();
    root.classList.add("dropping");
  });
  document.addEventListener("dragleave", () => root.classList.remove("dropping"));
  document.addEventListener("drop", (event) => {
    root.classList.remove("dropping");
    if (!carriesFile(event)) return;
    event.preventDefault();
    if (event.dataTransfer.files.length) sendFile(event.dataTransfer.files[0]);
  });
}
