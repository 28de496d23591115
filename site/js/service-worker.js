// Keeps one whole release of the site for offline use. The build puts RELEASE and FILES (path: hashes) above.
//
// Every file but the page has its hash in its name, so a page can only ever get the files of its own release.

const SCOPE = self.registration.scope;
const PREFIX = `projectile-lab ${SCOPE} `;
const CACHE = PREFIX + RELEASE;
const PAGE = "index.html";

const ownCaches = async () => (await caches.keys()).filter((name) => name.startsWith(PREFIX));

async function findStored(path) {
  for (const cacheName of path === PAGE ? [CACHE] : await ownCaches()) {
    const response = await caches.match(path, { cacheName });
    if (response) return response;
  }
}

// Some hosts add to every page that they serve, so the page is known by its release and not by a hash.
async function downloadPage() {
  const response = await fetch(PAGE, { cache: "no-cache" });
  const text = await response.text();
  if (!response.ok || !text.includes(RELEASE)) throw new Error("The server has another release");
  return new Response(text, { headers: { "Content-Type": "text/html; charset=utf-8" } });
}

async function download(path) {
  if (path === PAGE) return downloadPage();
  return downloadChecked(path, "force-cache").catch(() => downloadChecked(path, "reload"));
}

// A server's gzip label may add a layer of gzip or remove the file's own, so its content's hash is taken too.
async function downloadChecked(path, cache) {
  const response = await fetch(path, { cache });
  let body = await response.blob();
  for (;;) {
    const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", await body.arrayBuffer()));
    if (FILES[path].includes(btoa(String.fromCharCode(...digest)))) break;
    body = await new Response(body.stream().pipeThrough(new DecompressionStream("gzip"))).blob(); // or else it throws
  }
  return new Response(body, { headers: { "Content-Type": response.headers.get("Content-Type") ?? "" } });
}

// The page goes in last: a cache that has it is complete.
async function storeRelease() {
  const cache = await caches.open(CACHE);
  const store = async (path) => {
    if (!(await cache.match(path))) await cache.put(path, (await findStored(path)) ?? (await download(path)));
  };
  await Promise.all(Object.keys(FILES).map(store));
  await store(PAGE);
}

// Each open page holds a lock with the name of its release's cache.
async function dropUnusedReleases() {
  const [names, { held }] = await Promise.all([ownCaches(), navigator.locks.query()]);
  if (self.registration.installing || self.registration.waiting) return;
  const used = [CACHE, ...held.map((lock) => lock.name)];
  await Promise.all(names.filter((name) => !used.includes(name)).map((name) => caches.delete(name)));
}

self.oninstall = (event) => event.waitUntil(storeRelease().then(() => self.skipWaiting()));

self.onactivate = (event) => event.waitUntil(self.clients.claim());

// A browser may have emptied the cache since the install, so it is made whole before the page is told.
self.onmessage = (event) => {
  const answer = storeRelease().then(dropUnusedReleases).then(() => event.source.postMessage(RELEASE));
  event.waitUntil(answer.catch(() => {}));
};

self.onfetch = (event) => {
  const { request } = event;
  const address = request.url.split(/[?#]/)[0];
  if (request.method !== "GET" || !address.startsWith(SCOPE)) return;
  const path = address.slice(SCOPE.length) || PAGE;
  if (path === PAGE || path in FILES || path.startsWith("assets/")) {
    event.respondWith(findStored(path).catch(() => {}).then((stored) => stored ?? fetch(request)));
  }
};
