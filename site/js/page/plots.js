// Sets each Bokeh plot into the element that names it. A plot is rendered when it first appears.
{
  const { build_view } = Bokeh.require("core/build_views");
  const views = new Map(); // by name
  let placing = Promise.resolve();

  /** The Bokeh view of a plot that is on screen. */
  Lab.plot = (name) => (views.get(name)?.el.isConnected ? views.get(name) : null);

  /** The data source of a plot's named layer. */
  Lab.layer = (view, name) => view.model.renderers.find((renderer) => renderer.name === name)?.data_source;

  const arranged = new WeakMap(); // the size for which a plot was framed; none while it is out of date
  const sizeOf = ({ frame: { bbox } }) => `${bbox.width} ${bbox.height}`;

  function arrange(view) {
    const dressed = arranged.get(view) === sizeOf(view);
    arranged.delete(view);
    if (!view.el.isConnected || !view.frame.bbox.width) return;
    arranged.set(view, sizeOf(view));
    if (!dressed) Lab.dress(view, view.el.parentNode); // it has the browser lay the page out
    Lab.frame(view);
    Lab.placeLabels(view);
  }

  async function place(area, model) {
    const old = views.get(area.dataset.plot);
    const view = old?.model === model ? old : await build_view(model, { parent: null });
    if (view !== old) {
      views.set(area.dataset.plot, view);
      if (old?.el.parentNode !== area) area.replaceChildren();
      old?.remove();
      Lab.dress(view, area);
      Lab.frame(view, area.clientWidth - 70, area.clientHeight - 55); // a first guess at the room for axes
      view.build(area);
      area.prepend(view.el); // what lies over an earlier plot stays, and with it a drag or the focus
      view.repainted.connect(() => {
        if (!view.el.isConnected || arranged.get(view) === sizeOf(view)) return;
        queueMicrotask(() => {
          arrange(view);
          dispatchEvent(new Event("lab:drawn"));
        });
      });
    } else if (view.el.parentNode !== area) {
      area.replaceChildren(view.el);
    }
    arrange(view);
  }

  async function placeAll(models) {
    for (const area of document.querySelectorAll("[data-plot]")) {
      if (models.has(area.dataset.plot)) await place(area, models.get(area.dataset.plot));
    }
  }

  Lab.placePlots = (models) => (placing = placing.catch(() => {}).then(() => placeAll(models)));
}
