// Tells an old browser from a host's content policy, since either stops the start in much the same way.

const EMPTY_MODULE = Uint8Array.of(0, 0x61, 0x73, 0x6d, 1, 0, 0, 0);
let violated = "";

addEventListener("securitypolicyviolation", ({ effectiveDirective, blockedURI, disposition }) => {
  if (disposition === "enforce" && /^(script|worker|connect)/.test(effectiveDirective)) violated ||= `${effectiveDirective}: ${blockedURI}`;
});

/** @typedef {{ reason: string, detail: string }} Cause  `reason` names a text of texts/en/shell.toml. */

/** @returns {Cause | undefined} What keeps the lab from starting here, if that can be known beforehand. */
export function lacking() {
  const missing = ["WebAssembly", "Worker", "DecompressionStream"].find((feature) => !Reflect.get(window, feature));
  if (missing) return { reason: "unsupported", detail: missing };
  try {
    new WebAssembly.Module(EMPTY_MODULE);
  } catch {
    return { reason: "policy", detail: "script-src: wasm-unsafe-eval" };
  }
}

/** The real cause of a failed start. A policy's report comes a moment after the error. @param {Cause} seeming */
export async function cause(seeming) {
  await new Promise((resolve) => setTimeout(resolve, 50));
  if (violated) return { reason: "policy", detail: violated };
  return /Content.Security.Policy|unsafe-eval|\bCSP\b/i.test(seeming.detail) ? { ...seeming, reason: "policy" } : seeming;
}
