// The decimal mark that Python shows, for the few numbers that the page writes itself.

/** @param {string} digits */
export const marked = (digits) => digits.replace(".", document.documentElement.dataset.mark ?? ".");

export function localeHasComma() {
  try {
    return (0.5).toLocaleString(navigator.language).includes(",");
  } catch {
    return false; // WebKit on Linux may name its language "C", which is no locale
  }
}
