// Stores a copy of Python's memory (python/memory.mjs) with the release's files, for a quicker next start.
// It is only ever a short cut: a copy that is missing, damaged or from another browser version is not used.

const MEMORY = "python-memory";

const sealOf = (digest) => encodeURIComponent([navigator.userAgent, Lab.isIPad, "Suspending" in WebAssembly, ...digest].join());
const seal = async (bytes) => sealOf(new Uint32Array(await crypto.subtle.digest("SHA-256", bytes)));

// The worker reads the copy and checks its digest, while this thread draws the first plot.
async function recallMemory() {
  try {
    const stored = await caches.match(MEMORY, { cacheName: releaseCache() });
    const digest = decodeURIComponent(stored.headers.get("Seal")).split(",").slice(-8);
    return stored.headers.get("Seal") === sealOf(digest) ? { blob: await stored.blob(), digest: digest.join() } : undefined;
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
