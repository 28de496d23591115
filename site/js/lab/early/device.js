// What kind of device and frame the lab runs in.

/** Safari on an iPad calls itself a Macintosh, but no Mac has a touch screen. */
export const isIPad = /iPad/.test(navigator.userAgent) || (/Macintosh/.test(navigator.userAgent) && navigator.maxTouchPoints > 1);

const framed = parent !== window;

/** Resolves once a frame is on the screen. A browser's own lazy loading starts frames that are far from it. */
export const inSight = () => new Promise((resolve) => {
  if (!framed) return resolve(undefined);
  const observer = new IntersectionObserver((entries) => {
    if (!entries.some((entry) => entry.isIntersecting)) return;
    observer.disconnect();
    resolve(undefined);
  });
  observer.observe(document.documentElement);
});

/**
 * WebKit clears a site's storage after a week without a visit, unless the site is on the Home Screen, and a
 * frame's when the browser quits. Ask it not to, and set <html data-fleeting> unless that is settled.
 */
export async function keepStorage() {
  if (!navigator.vendor?.startsWith("Apple") || (!framed && matchMedia("(display-mode: standalone)").matches)) return;
  const root = document.documentElement;
  root.dataset.fleeting = framed ? "frame" : "week";
  const kept = !framed && (await navigator.storage?.persist?.().catch(() => false));
  if (kept) delete root.dataset.fleeting;
}
