// The chosen sound (A) and what was made of it (B), and playing either at the same loudness.
import { play, playing, position, stop } from "./player.js";
import { selected } from "./selection.js";
import { Signal } from "./signal.js";

/** @import { Sound } from "./api.js" */

export const result = new Signal(/** @type {Sound | null} */ (null));

/** Whichever of the two is shown and heard. */
export const heard = new Signal(/** @type {Sound | null} */ (null));

/** The one that is not heard, if there are two. */
export const other = () => (result.value && heard.value === result.value ? selected.value : result.value);

/** @param {number} [from] In seconds. */
export function playHeard(from = 0) {
  if (heard.value) play(heard.value, { from, rival: other() });
}

export const togglePlay = () => (playing.value ? stop() : playHeard());

/** A short sound starts again, and a longer one carries on from the same moment. @param {Sound | null} sound */
export function switchTo(sound) {
  if (!sound) return;
  const from = (sound.duration_s ?? 0) > 2 ? position() : 0;
  heard.set(sound);
  playHeard(from);
}

// A click on the chosen row or point plays the original.
playing.watch((sound) => sound && heard.set(sound));
selected.watch((sound) => {
  result.set(null);
  heard.set(sound);
});
