// Hands things to the visitor: downloads, the clipboard, and plots as pictures for a worksheet.
{
  const SVG = "http://www.w3.org/2000/svg";
  const SIZE = { width: 900, height: 520 };
  const MARGIN = 16;

  function download(name, blob) {
    const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(blob), download: name });
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60000);
  }
  (Lab.effects ??= {}).download = ({ name, type, text }) => download(name, new Blob([text], { type }));

  function add(parent, tag, attributes, text = "") {
    const element = parent.appendChild(document.createElementNS(SVG, tag));
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
    element.textContent = text;
    return element;
  }

  const frames = async (count) => {
    while (count--) await new Promise(requestAnimationFrame);
  };

  // The plot is laid out at one size for every screen, off screen, and Bokeh draws it as SVG.
  async function plotSvg(view) {
    const area = view.el.parentNode;
    area.style.cssText = `position:fixed;left:-9999px;top:0;width:${SIZE.width}px;height:${SIZE.height}px`;
    try {
      await frames(10);
      await view.ready;
      return Lab.snapshot(view);
    } finally {
      area.style.cssText = "";
    }
  }

  // The title and legend go above the plot, and the settings below it.
  async function worksheetSvg(name) {
    const figure = document.getElementById(`figure-${name}`);
    const plot = await plotSvg(Lab.plot(name));
    const svg = add(document.createDocumentFragment(), "svg", { "font-family": "sans-serif", fill: "#1b2a41" });
    const ruler = document.createElement("canvas").getContext("2d");
    ruler.font = "14px sans-serif";
    let [x, y] = [MARGIN, 30];
    const flow = (text, indent, gap) => {
      const width = indent + ruler.measureText(text).width;
      if (x > MARGIN && x + width > SIZE.width) [x, y] = [MARGIN, y + 20];
      add(svg, "text", { x: x + indent, y, "font-size": 14 }, text);
      x += width + gap;
      return x - width - gap;
    };

    add(svg, "rect", { width: "100%", height: "100%", fill: "white" });
    add(svg, "text", { x, y, "font-size": 19, "font-weight": "bold" }, figure.dataset.title);
    const keys = figure.querySelectorAll("figcaption > span");
    if (keys.length) y += 26;
    for (const key of keys) {
      const left = flow(key.textContent, 34, 18);
      add(svg, "g", { transform: `translate(${left} ${y - 10})` }).append(key.querySelector("line").cloneNode());
    }
    add(svg, "g", { transform: `translate(${MARGIN / 2} ${y + 10})`, fill: "black" }).append(...plot.childNodes);
    [x, y] = [MARGIN, y + SIZE.height + 32];
    for (const part of document.getElementById("export-caption").textContent.split(" · ")) flow(part, 0, 20);
    const [width, height] = [SIZE.width + MARGIN, y + MARGIN];
    for (const [key, value] of Object.entries({ width, height, viewBox: `0 0 ${width} ${height}` })) {
      svg.setAttribute(key, value);
    }
    return svg;
  }

  const asText = (svg) => new XMLSerializer().serializeToString(svg);

  async function asPng(svg, width, height) {
    const image = new Image();
    image.src = `data:image/svg+xml,${encodeURIComponent(asText(svg))}`;
    await image.decode();
    const canvas = Object.assign(document.createElement("canvas"), { width, height });
    canvas.getContext("2d").drawImage(image, 0, 0, width, height);
    return new Promise((resolve) => canvas.toBlob(resolve));
  }

  async function save(name, kind) {
    const svg = await worksheetSvg(name);
    const blob = kind === "svg"
      ? new Blob([asText(svg)], { type: "image/svg+xml" })
      : await asPng(svg, 2 * svg.getAttribute("width"), 2 * svg.getAttribute("height"));
    download(`projectile-${name}.${kind}`, blob);
  }

  async function copyPicture(svg) {
    const sized = svg.cloneNode(true);
    for (const side of ["width", "height"]) sized.setAttribute(side, 1024);
    const picture = asPng(sized, 1024, 1024);
    try {
      await navigator.clipboard.write([new ClipboardItem({ "image/png": picture })]);
      return "copied";
    } catch {
      download("projectile-lab-qr.png", await picture);
      return "saved_instead";
    }
  }

  async function copyText(box) {
    box.select();
    try {
      await navigator.clipboard.writeText(box.value);
      return "copied";
    } catch {
      return "copy_by_hand";
    }
  }

  let saving = Promise.resolve();
  document.addEventListener("click", async ({ target }) => {
    const button = target.closest("[data-save], [data-copy]");
    if (button?.dataset.save) saving = saving.then(() => save(button.dataset.save, button.value)).catch(console.error);
    if (button?.dataset.copy) {
      const source = document.getElementById(button.dataset.copy);
      const outcome = await (source.matches("svg") ? copyPicture(source) : copyText(source));
      document.getElementById("copy-status").textContent = Lab.text(outcome);
    }
  });
}
