// The colour scheme, full screen and the Print button.
import { redraw } from "./scene/stage.js";

addEventListener("lab:reply", ({ detail }) => Lab.setTheme(detail.theme));

addEventListener("lab:theme", () => {
  for (const area of document.querySelectorAll("[data-plot]")) Lab.plot(area.getAttribute("data-plot") ?? "")?.request_repaint();
  redraw();
});

document.documentElement.classList.toggle("can-fill-screen", Boolean(document.fullscreenEnabled));

document.addEventListener("click", ({ target }) => {
  const action = target instanceof Element && target.closest("[data-screen]")?.getAttribute("data-screen");
  if (action === "theme") Lab.send("theme", document.documentElement.dataset.theme === "dark" ? "light" : "dark");
  if (action === "print") print();
  if (action === "full") {
    const change = document.fullscreenElement ? document.exitFullscreen() : document.documentElement.requestFullscreen();
    change.catch(() => {}); // the browser says why itself
  }
});
