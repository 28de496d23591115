// Answers the hand until Python does: tabs are remembered, and the default scene's launch moves and fires.
// js/page/relay.js offers it all input meanwhile, and takes what it has kept once Python is there.
import { bequeathCamera } from "../scene/camera.js";
import { bequeathClock, clock } from "../scene/player.js";
import { redraw } from "../scene/stage.js";
import { restage, showFlight } from "./flights.js";

/** @typedef {{ name: string, value: unknown, control: Element | null }} Input */

const root = document.documentElement;
const ORDER = ["v0", "angle", "clock", "zoom", "view"];
const WITH_FLIGHTS = "[type=range][data-name=v0], [type=range][data-name=angle], #play, #slow, #scrubber, [data-zoom]";

/** @type {Map<string, Input>} The newest input of each name. */
const kept = new Map();
/** @type {(() => void)[]} */
const undo = [];
/** @type {import("./flights.js").Flights | null} */
let flights = null;
let over = false;

/** @param {string} name @param {string} type */
const control = (name, type) => /** @type {HTMLInputElement} */ (document.querySelector(`[type=${type}][data-name=${name}]`));

/** Change a property until Python takes over. @param {any} element @param {string} name @param {unknown} value */
function meanwhile(element, name, value) {
  const before = element[name];
  element[name] = value;
  undo.unshift(() => (element[name] = before));
}

/** @param {Record<string, number>} changes */
function launch(changes) {
  if (!flights) return;
  for (const [name, value] of Object.entries(changes)) {
    for (const type of ["range", "text"]) control(name, type).value = String(value);
    control(name, "range").ariaValueText = flights.settings[name][value];
    kept.set(name, { name, value: String(value), control: control(name, "range") });
  }
  const view = Lab.plot("trajectory");
  if (!("outrun" in root.dataset)) meanwhile(view.el.parentNode, "ariaLabel", view.el.parentNode.parentNode.dataset.title);
  root.dataset.outrun = ""; // what Python wrote about the default launch no longer holds
  if (clock.t) kept.set("clock", { name: "clock", value: 0, control: null });
  Object.assign(clock, { t: 0, playing: false });
  showFlight(view, flights, control("v0", "range").valueAsNumber, control("angle", "range").valueAsNumber);
}

export const standIn = {
  /** Make usable what can be answered. @param {Promise<Uint8Array> | undefined} table None for another scene. */
  async open(table) {
    if (over) return;
    const others = [...document.querySelectorAll("#app :is(button, input, select):not([data-view], [data-screen], [disabled])")];
    for (const element of others) meanwhile(element, "disabled", true);
    root.dataset.early = "tabs";
    Lab.drawStatus();
    const bytes = await table;
    if (!bytes || over) return;
    flights = JSON.parse(new TextDecoder().decode(bytes));
    for (const element of others) element.toggleAttribute("disabled", !element.matches(WITH_FLIGHTS));
    meanwhile(control("v0", "range"), "step", "1");
    restage(Lab.plot("trajectory"));
    root.dataset.early = "flights";
    redraw();
  },

  /** @param {Input} input @returns {boolean} False once Python has taken over. */
  take(input) {
    const { name, value } = input;
    if (over || !(name === "velocity" || name === "fire" || ORDER.includes(name))) return false;
    if (name === "fire") Lab.effects.play(null);
    else if (name === "velocity" && Array.isArray(value)) launch({ v0: value[0], angle: value[1] });
    else if (name === "v0" || name === "angle") launch({ [name]: Number(value) });
    else kept.set(name, input);
    for (const tab of name === "view" ? document.querySelectorAll("[data-view]") : []) {
      tab.toggleAttribute("data-wanted", tab.getAttribute("data-view") === value);
    }
    return true;
  },

  /** What Python has not been told yet. @returns {Input[]} */
  drain() {
    const inputs = ORDER.flatMap((name) => kept.get(name) ?? []);
    kept.clear();
    return inputs;
  },

  /** Python's own scene goes on with the same frame and the same ball in the air. @param {string} view */
  close(view) {
    over = true;
    for (const step of undo) step();
    for (const tab of document.querySelectorAll("[data-wanted]")) tab.removeAttribute("data-wanted");
    delete root.dataset.outrun;
    if (flights && view === "launch") {
      bequeathCamera(Lab.plot("trajectory"));
      bequeathClock(Lab.plot("trajectory"));
    } else clock.playing = false;
    flights = null;
  },
};
