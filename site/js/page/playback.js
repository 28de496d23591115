// Plays back the flight that Python sampled (see app/views/launch/playback.py), with no call to Python.
// The numbers shown are always those of one sample; only the picture is interpolated between two.
{
  const SLOW = 0.25;
  const FORCE = 1; // the kind of arrow that is not a velocity
  const BALL = 9; // its radius in pixels
  const byId = (id) => document.getElementById(id);
  const clock = { share: 0, playing: false, slow: false, touched: false, last: 0 }; // share of the flight

  const shown = (value) => value.toFixed(2).replace(/^-(?=0\.00$)/, "").replace("-", "−");

  function samplesAround(times, time) {
    const after = Math.max(times.findIndex((t) => t >= time), 0);
    const before = Math.max(after - 1, 0);
    const share = (time - times[before]) / (times[after] - times[before]) || 0;
    return { before, after, share, nearest: share < 0.5 ? before : after };
  }

  function drawArrows(view, value) {
    const { x_range } = view.model;
    const { width, height } = view.frame.bbox;
    const pixel = (x_range.end - x_range.start) / width;
    const { arrows, top_speed: topSpeed } = Lab.tags(view);
    const vector = ([xName, yName]) => [xName, yName].map((name) => (name ? value(name) : 0));
    // Velocities share one scale through the flight. Forces can span decades, so they share one at each instant.
    const topForce = Math.max(...arrows.filter((arrow) => arrow[2] === FORCE).map((arrow) => Math.hypot(...vector(arrow))));
    const columns = { x0: [], y0: [], x: [], y: [], turn: [], colour: [], text: [], dx: [], dy: [], width: [] };
    for (const arrow of arrows) {
      const [, , kind, colour, text, thickness] = arrow;
      if (!clock.touched && kind !== FORCE) continue;
      const [x, y] = vector(arrow);
      const size = Math.hypot(x, y);
      const length = Math.min(width, height) * size * (kind === FORCE ? 0.2 / topForce : 0.3 / topSpeed); // pixels
      if (!(length > (kind === FORCE ? 1 : 4))) continue;
      const tip = length - 4 + (kind === FORCE ? BALL : 0); // a force starts at the rim, so that a small one shows
      const row = {
        x0: value("x"), y0: value("y"),
        x: value("x") + (x / size) * tip * pixel, y: value("y") + (y / size) * tip * pixel,
        dx: (x / size) * (14 + 4.5 * text.length), dy: (-y / size) * 18,
        turn: Math.atan2(y, x) - Math.PI / 2, colour, text: kind === FORCE || length > 16 ? text : "", width: thickness,
      };
      for (const name in row) columns[name].push(row[name]);
    }
    Lab.setColumns(Lab.layer(view, "arrows"), columns);
  }

  function draw() {
    const view = byId("scrubber") && Lab.plot("trajectory");
    if (!view) {
      clock.playing = false;
      return;
    }
    if (!clock.touched) clock.share = Lab.tags(view).rest;
    const path = Lab.layer(view, "path");
    const times = path.get_column("t");
    const { before, after, share, nearest } = samplesAround(times, clock.share * times.at(-1));
    const sample = (name) => path.get_column(name)[nearest];
    const between = (name) => path.get_column(name)[before] * (1 - share) + path.get_column(name)[after] * share;
    const value = clock.playing ? between : sample;

    Lab.setColumns(Lab.layer(view, "ball"), { x: [value("x")], y: [value("y")] });
    drawArrows(view, value);
    for (const graph of ["position", "velocity", "energy"].map(Lab.plot).filter(Boolean)) {
      Lab.setColumns(Lab.layer(graph, "cursor"), { x: [value("t")] });
    }
    for (const cell of document.querySelectorAll("[data-now]")) cell.textContent = shown(sample(cell.dataset.now));
    byId("scrubber").value = clock.share;
    byId("scrubber").setAttribute("aria-valuetext", `${shown(sample("t"))} s`);
    byId("player").classList.toggle("playing", clock.playing);
    byId("player").classList.toggle("touched", clock.touched);
    byId("slow").setAttribute("aria-pressed", clock.slow);
  }

  function tick(now) {
    const view = clock.playing && Lab.plot("trajectory");
    if (!view) return;
    const { pace } = Lab.tags(view); // shares of the flight a second
    clock.share = Math.min(1, clock.share + (Math.max(now - clock.last, 0) / 1000) * pace * (clock.slow ? SLOW : 1));
    clock.last = now;
    clock.playing = clock.share < 1;
    draw();
    clock.frame = requestAnimationFrame(tick);
  }

  document.addEventListener("click", ({ target }) => {
    if (target.closest("#slow")) clock.slow = !clock.slow;
    else if (target.closest("#play")) {
      const share = clock.touched ? clock.share % 1 : 0;
      Object.assign(clock, { playing: !clock.playing, touched: true, last: performance.now(), share });
      cancelAnimationFrame(clock.frame);
      clock.frame = requestAnimationFrame(tick);
    } else return;
    draw();
  });
  document.addEventListener("input", ({ target }) => {
    if (target.id !== "scrubber") return;
    Object.assign(clock, { share: target.valueAsNumber, playing: false, touched: true });
    draw();
  });
  addEventListener("lab:drawn", draw);
}
