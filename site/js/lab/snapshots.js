// Plots as light SVG pictures, for exports and for paper.
import { drawNow } from "./scene/stage.js";
import { inLight } from "./shades.js";

/** A plot as it stands, with the layers of its scene. @param {BokehObject} view @returns {SVGSVGElement} */
export function snapshot(view) {
  const picture = inLight(() => {
    drawNow();
    const svg = view.export("svg", false).ctx.get_svg();
    /** @param {string} name */
    const copy = (name) => [...view.el.parentNode.querySelectorAll(`:scope > .${name}`)].map((layer) => layer.cloneNode(true));
    svg.prepend(...copy("scenery"));
    svg.append(...copy("actors"));
    return svg;
  });
  drawNow();
  return picture;
}

const clear = () => document.querySelectorAll(".on-paper").forEach((copy) => copy.remove());

// A canvas keeps the screen's width, which paper lacks, and the editor draws only the lines in sight.
addEventListener("beforeprint", () => {
  clear();
  for (const area of document.querySelectorAll("[data-plot]")) {
    const view = Lab.plot(area.getAttribute("data-plot") ?? "");
    if (!view) continue;
    const picture = snapshot(view);
    picture.setAttribute("viewBox", `0 0 ${view.bbox.width} ${view.bbox.height}`);
    picture.classList.add("on-paper");
    // The ids are those of the picture on screen, which is not drawn on paper.
    picture.innerHTML = picture.innerHTML.replaceAll(/(id="|url\(#)sky-/g, "$1printed-sky-");
    area.after(picture);
  }
  const editor = document.querySelector("#editor:has(.CodeMirror)");
  editor?.after(Object.assign(document.createElement("pre"), { className: "on-paper", textContent: Lab.editor.source() }));
});
addEventListener("afterprint", clear);
