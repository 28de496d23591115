// Chooses a plot's axis ranges from the box that Python wants in sight (see app/ui/charts.py).
// Axes hold still while the box changes, and step only when it leaves them or becomes tiny.
{
  const TINY = 0.2; // of the frame
  const PAD = { left: 26, right: 14, bottom: 34, top: 26 }; // pixels kept free around a trajectory
  const framed = new WeakMap();

  const inside = ([low, high], [start, end]) => low >= start && high <= end;
  const span = ([low, high]) => high - low;

  // `size` units around an interval. The spare room goes to the sides on which it leaves zero.
  function around([low, high], size) {
    const share = low < 0 ? -low / (Math.max(high, 0) - low) : 0;
    const start = low - (size - (high - low)) * share;
    return [start, start + size];
  }

  function equal(xs, ys, width, height, fill, held) {
    const [w, h] = [width - PAD.left - PAD.right, height - PAD.bottom - PAD.top].map((room) => Math.max(room, 20));
    const needed = Math.max(span(xs) / w, span(ys) / h); // units a pixel
    const holds = held && inside(xs, held.x) && inside(ys, held.y) && (!needed || needed > TINY * held.scale);
    const scale = holds ? held.scale : (needed || 10 / w) / fill;
    const { x, y } = holds ? held : { x: around(xs, w * scale), y: around(ys, h * scale) };
    const [left, bottom] = [x[0] - PAD.left * scale, y[0] - PAD.bottom * scale];
    return { x, y, scale, ranges: [[left, left + width * scale], [bottom, bottom + height * scale]] };
  }

  function steady(needed, fill, held) {
    if (held && inside(needed, held) && span(needed) > TINY * span(held)) return held;
    const [low, high] = needed;
    const spare = (span(needed) || Math.abs(high) || 1) * (1 / fill - 1);
    return low === 0 ? [0, high + spare] : [low - spare / 2, high + spare / 2];
  }

  Lab.frame = (view, width = view.frame.bbox.width, height = view.frame.bbox.height) => {
    const { box, fit, scene, fill = 0.72 } = Lab.tags(view);
    if (fit === "scene") return Lab.frameScene(view, width, height);
    const [xs, ys] = [box.slice(0, 2), box.slice(2)];
    const setting = `${scene} ${fit === "equal" ? [width, height] : ""}`;
    const held = framed.get(view)?.setting === setting ? framed.get(view) : null;
    let now = { ranges: [xs, ys] };
    if (fit === "equal") now = equal(xs, ys, width, height, width < 450 ? Math.max(fill, 0.85) : fill, held);
    if (fit === "steady") {
      const [x, y] = [steady(xs, fill, held?.x), steady(ys, fill, held?.y)];
      now = { x, y, ranges: [x, [y[0] - 0.03 * span(y), y[1]]] };
    }
    framed.set(view, { ...now, setting });
    [view.model.x_range, view.model.y_range].forEach((range, axis) => {
      const [start, end] = now.ranges[axis];
      range.setv({ start, end }, { sync: false });
    });
  };

  /** What Python noted on a plot, in `Chart.show`. */
  Lab.tags = (view) => {
    const [tags] = view.model.tags;
    return tags instanceof Map ? Object.fromEntries(tags) : tags;
  };
}
