// Keeps the screen's settings in the address. A change of view is a step in the history, and nothing else is.

// Safari allows 100 changes of the history in 30 s. This pace makes 75, which leaves room for changes of view.
const PAUSE = 400; // ms
const WINDOW = 30_000; // ms
const MOST = 95;

/** @type {number[]} The times of the latest changes. */
let changes = [];
let wanted = location.search;
let view = "";
let arrived = false; // by Back or Forward, at an entry that is there already
let timer = 0;

/** @param {"pushState" | "replaceState"} how @returns {boolean} False if the browser's limit is near. */
function write(how) {
  changes = changes.filter((time) => performance.now() - time < WINDOW);
  if (changes.length >= MOST) return false;
  changes.push(performance.now());
  try {
    history[how](null, "", location.href.split(/[?#]/)[0] + wanted);
  } catch {
    // A sandboxed frame has no address of its own to keep.
  }
  return true;
}

/** Write the newest address as soon as the pace allows. */
function follow() {
  clearTimeout(timer);
  if (wanted === location.search) return;
  const wait = (changes.at(-1) ?? -Infinity) + PAUSE - performance.now();
  if (wait > 0 || !write("replaceState")) timer = setTimeout(follow, wait > 0 ? wait : PAUSE);
}

addEventListener("lab:reply", ({ detail: reply }) => {
  const steps = reply.view !== view && !arrived && !reply.embed;
  if (reply.view !== view) arrived = false;
  view = reply.view;
  if (reply.untouched) return; // a link stays as it was written until something is changed
  wanted = reply.query && `?${reply.query}`;
  if (steps) write("pushState");
  clearTimeout(timer);
  requestAnimationFrame(() => (timer = setTimeout(follow))); // the plot comes first
});

// The launch is shared by all views, so it stays as it is now.
addEventListener("popstate", () => {
  const earlier = new URLSearchParams(location.search).get("view") ?? "launch";
  clearTimeout(timer);
  arrived = earlier !== view;
  Lab.send("view", earlier);
});
