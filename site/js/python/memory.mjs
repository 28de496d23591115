// Copies Python's memory once the libraries are imported, and starts a later worker from that copy.
//
// Pyodide's snapshot has the memory only. The native modules that it points into are linked here before
// Python starts, in a fixed order, which gives them the same addresses on every start.

/** `kept` is the one object of ours that Python holds on to. `restored` is an earlier copy, or undefined. */
export function memoryOptions(createModule, nativeModules, kept, restored) {
  async function link(module) {
    module.addRunDependency("native modules");
    for (const [name, bytes] of await nativeModules) {
      const path = module.API.sitePackages.replace(/site-packages$/, name);
      module.preloadedWasm[path] = await module.loadWebAssemblyModule(bytes, { loadAsync: true, nodelete: true }, path, {});
    }
    const size = restored && restored.length - (restored.length % 65536); // without Pyodide's header
    if (size > module.HEAP8.length) module.growMemory(size);
    module.removeRunDependency("native modules");
  }
  return {
    createPyodideModule: (settings) => createModule({ ...settings, preRun: [...settings.preRun, link] }),
    _makeSnapshot: !restored,
    _loadSnapshot: restored,
    _snapshotDeserializer: () => kept,
  };
}

/** The copy, or undefined if Python's state reaches beyond what a restore brings back. */
export function copyMemory(pyodide, kept) {
  const { LDSO, preloadedWasm } = pyodide._module;
  if (Object.keys(LDSO.loadedLibsByName).some((path) => path !== "__main__" && !preloadedWasm[path])) return;
  function serializer(value) {
    if (value !== kept) throw new Error(`Python holds ${String(value).slice(0, 80)}`);
    return "kept";
  }
  try {
    return pyodide.makeMemorySnapshot({ serializer });
  } catch (error) {
    console.warn(`The next visit starts Python anew: ${error.message}`);
  }
}
