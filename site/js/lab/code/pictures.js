// Shows the pictures of a script's run in the places that the Code view leaves for them, and plays its animations.

/** @typedef {[png: string, seconds: number][]} Film One frame for a still picture. */

/** @type {WeakMap<Element, Film>} */
const shown = new WeakMap();

/** @param {string} png */
const address = (png) => `data:image/png;base64,${png}`;

/** @param {Element} place @param {HTMLImageElement} image @param {Film} film */
function addPlayer(place, image, film) {
  const button = Object.assign(document.createElement("button"), { type: "button" });
  const scrubber = Object.assign(document.createElement("input"), { type: "range", max: film.length - 1, value: 0 });
  let timer = 0;
  const turn = () => (image.src = address(film[scrubber.valueAsNumber][0]));
  /** @param {boolean} playing */
  function play(playing) {
    clearTimeout(timer);
    button.value = playing ? "pause" : "play";
    if (!image.isConnected) return;
    label(place);
    if (!playing) return;
    timer = setTimeout(() => {
      scrubber.valueAsNumber = (scrubber.valueAsNumber + 1) % film.length;
      turn();
      play(true);
    }, Math.max(1000 * film[scrubber.valueAsNumber][1], 20));
  }
  button.onclick = () => play(button.value === "play");
  scrubber.oninput = () => {
    play(false);
    turn();
  };
  place.replaceChildren(button, scrubber);
  play(!matchMedia("(prefers-reduced-motion: reduce)").matches);
}

/** @param {Element} player */
function label(player) {
  const button = player.querySelector("button");
  if (button && button.textContent !== Lab.editor.text(button.value)) button.textContent = Lab.editor.text(button.value);
  player.querySelector("input")?.setAttribute("aria-label", Lab.editor.text("scrubber"));
}

/** @param {Film[]} films */
export function showPictures(films) {
  films.forEach((film, n) => {
    const [place, player] = [document.getElementById(`picture-${n}`), document.getElementById(`player-${n}`)];
    if (!place) return;
    if (shown.get(place) !== film) {
      shown.set(place, film);
      const image = Object.assign(new Image(), { src: address(film[0][0]), alt: "" });
      place.replaceChildren(image);
      if (player) addPlayer(player, image, film);
    }
    if (player) label(player);
  });
}

/** @param {string} name @param {string} base64 */
export function saveFile(name, base64) {
  const text = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  Lab.effects.download({ name, text, type: "application/octet-stream" });
}
