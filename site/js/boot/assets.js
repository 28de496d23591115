// The site's gzipped files, from the server or from inside the single file.

class Failure extends Error {
  constructor(reason, detail) {
    super(detail);
    this.reason = reason;
  }
}

const announce = (name, detail) => window.dispatchEvent(new CustomEvent(`lab:${name}`, { detail }));

// True for a file, and for a sandboxed frame that lacks allow-same-origin.
const opaqueOrigin = window.origin === "null";

const parsed = new Promise((resolve) => document.addEventListener("DOMContentLoaded", resolve));

const assetUrl = (name) => new URL(BUILD.assets[name].path, document.baseURI).href;

async function readAsset(name, options = {}) {
  if (BUILD.singleFile) await parsed;
  const url = BUILD.singleFile ? `data:;base64,${document.getElementById(`asset:${name}`).textContent}` : assetUrl(name);
  try {
    return await Lab.download(url, BUILD.assets[name], options);
  } catch (error) {
    // Such a frame may read files only from a server that sends CORS headers.
    const reason = error.reason ?? (opaqueOrigin && !BUILD.singleFile ? "sandbox" : "download");
    throw new Failure(reason, `${BUILD.assets[name].path ?? name}: ${error.message}`);
  }
}

Lab.singleFile = BUILD.singleFile;
Lab.asset = (name) => readAsset(name);
