// Stores a copy of Python's memory (python/memory.mjs) with the release's files, for a quicker next start.
// It is only ever a short cut: a copy that is missing, damaged or from another browser version is not used.

const MEMORY = "python-memory";

async function seal(bytes) {
  const digest = new Uint32Array(await crypto.subtle.digest("SHA-256", bytes));
  return encodeURIComponent([navigator.userAgent, Lab.isIPad, "Suspending" in WebAssembly, ...digest].join());
}

async function recallMemory() {
  try {
    const stored = await caches.match(MEMORY, { cacheName: releaseCache() });
    const bytes = new Uint8Array(await stored.arrayBuffer());
    return stored.headers.get("Seal") === (await seal(bytes)) ? bytes : undefined;
  } catch {
    return undefined;
  }
}

async function storeMemory(bytes) {
  try {
    const cache = await caches.open(releaseCache());
    await cache.put(MEMORY, new Response(bytes, { headers: { Seal: await seal(bytes) } }));
  } catch {
    // No room, or storage is denied.
  }
}

async function forgetMemory() {
  try {
    if (await caches.has(releaseCache())) await (await caches.open(releaseCache())).delete(MEMORY);
  } catch {
    // Storage is denied, so there is nothing to forget.
  }
}
