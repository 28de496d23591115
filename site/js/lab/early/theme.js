// Sets <html data-theme> from the link's choice, or else from the device's.
const preference = matchMedia("(prefers-color-scheme: dark)");
let chosen = "";

/** @param {string} choice `light`, `dark`, or anything else for the device's. */
export function setTheme(choice) {
  chosen = choice;
  const theme = ["light", "dark"].includes(choice) ? choice : preference.matches ? "dark" : "light";
  if (document.documentElement.dataset.theme === theme) return;
  document.documentElement.dataset.theme = theme;
  dispatchEvent(new Event("lab:theme"));
}

setTheme(new URLSearchParams(location.search).get("theme") ?? "");
preference.addEventListener("change", () => matchMedia("print").matches || setTheme(chosen));
