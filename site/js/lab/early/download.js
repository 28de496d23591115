// Downloads one of the site's files whole, whatever a school's network does to it on the way.

/** @typedef {{ size: number, plain: number }} Sizes  In bytes: of the file in the site, and of its content. */

/** @param {Uint8Array | undefined} bytes */
const isGzip = (bytes) => bytes?.[0] === 0x1f && bytes[1] === 0x8b;

/** @param {ReadableStream} stream */
const collect = async (stream) => new Uint8Array(await new Response(stream).arrayBuffer());

/** @param {Uint8Array<ArrayBuffer>} bytes */
const gunzip = (bytes) => collect(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip")));

/** @param {string} reason @param {string} message */
const failure = (reason, message) => Object.assign(new Error(message), { reason });

/**
 * A server's gzip label may have had the browser unzip the file, or a lost one may have left it zipped twice.
 * So the bytes decide, and not the headers.
 * @param {Response} response @param {Sizes} sizes @param {boolean} unzip @param {(count: number) => void} onBytes
 */
async function read(response, { size, plain }, unzip, onBytes) {
  if ([401, 403, 407, 451, 511].includes(response.status)) throw failure("filtered", `HTTP ${response.status}`);
  if (!response.ok || !response.body) throw failure("download", `HTTP ${response.status}`);
  const counter = new TransformStream({
    transform(chunk, controller) {
      onBytes(chunk.length);
      controller.enqueue(chunk);
    },
  });
  let bytes;
  try {
    const [start, whole] = response.body.pipeThrough(counter).tee();
    const reader = start.getReader();
    const zipped = isGzip((await reader.read()).value);
    reader.cancel().catch(() => {});
    bytes = await collect(unzip && zipped ? whole.pipeThrough(new DecompressionStream("gzip")) : whole);
    while (isGzip(bytes) && (unzip || bytes.length !== size)) bytes = await gunzip(bytes);
  } catch (error) {
    throw failure("cut", String(error));
  }
  if (bytes.length === plain || (!unzip && bytes.length === size)) return bytes;
  const isPage = /^\s*</.test(new TextDecoder().decode(bytes.subarray(0, 200))) || response.redirected;
  throw isPage ? failure("filtered", "a web page came in its place") : failure("cut", `${bytes.length} of ${plain} bytes`);
}

/**
 * A bad copy may be one that the browser has cached, so a second attempt goes past its cache.
 * @param {string} url @param {Sizes} sizes @param {{ unzip?: boolean, onBytes?: (count: number) => void }} options
 * @returns {Promise<Uint8Array>} With `unzip` false, it may be zipped or not. An error has a `reason`.
 */
export async function download(url, sizes, { unzip = true, onBytes = () => {} }) {
  let reported = 0;
  /** @param {RequestCache} cache */
  async function attempt(cache) {
    let received = 0;
    return read(await fetch(url, { cache }), sizes, unzip, (count) => {
      const more = Math.min((received += count), sizes.size) - reported;
      reported += Math.max(more, 0);
      onBytes(Math.max(more, 0));
    });
  }
  return attempt("default").catch(() => attempt("reload"));
}
