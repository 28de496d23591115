// Starts Pyodide on the site's archives. The browser's workers and the build, under Node, share it.

// The [name, bytes] of an archive's files (see sitebuild/archive.py), as views of the archive's memory.
export function unpack(archive) {
  let offset = 4 + new DataView(archive.buffer, archive.byteOffset).getUint32(0, true);
  const index = JSON.parse(new TextDecoder().decode(archive.subarray(4, offset)));
  return index.map(([name, size]) => [name, archive.subarray(offset, (offset += size))]);
}

// Puts an archive's files on Python's path.
export function mount(pyodide, archive) {
  const { FS } = pyodide;
  let made;
  for (const [name, bytes] of unpack(archive)) {
    const path = `${pyodide.library}/${name}`;
    const folder = path.slice(0, path.lastIndexOf("/"));
    if (folder !== made) FS.mkdirTree((made = folder));
    FS.writeFile(path, bytes, { canOwn: true });
  }
}

// `options.indexURL` has to lead to pyodide.asm.wasm and to an empty python_stdlib.zip: the standard
// library is mounted as plain files, which import faster than a zip's.
export async function start(loadPyodide, stdlib, options) {
  let library;
  const pyodide = await loadPyodide({
    ...options,
    async fsInit(FS, { sitePackages }) {
      library = sitePackages.slice(0, sitePackages.lastIndexOf("/"));
      mount({ FS, library }, await stdlib);
    },
  });
  return Object.assign(pyodide, { library });
}

// An end record with no entries.
export const EMPTY_ZIP = Uint8Array.of(0x50, 0x4b, 5, 6, ...Array(18).fill(0));
