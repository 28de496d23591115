// The decimal mark that Python shows, for the few numbers that the page writes itself.

/** @param {string} digits */
export const marked = (digits) => digits.replace(".", document.documentElement.dataset.mark ?? ".");
