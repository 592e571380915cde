// How loud sounds are played. The browser remembers both settings.
import { byId, typed } from "./dom.js";
import { Signal } from "./signal.js";

/** @import { Sound } from "./api.js" */

// Low enough that a one-shot with a high peak can still reach it.
const matchedLufs = -23;

/** From 0 to 1. */
export const volume = new Signal(Number(localStorage.getItem("volume") ?? 1));

export const matching = new Signal(localStorage.getItem("match") === "true");

/**
 * The gain for a sound. Beside a rival, the louder of the two is turned down, or it would win any comparison. Nothing is made to clip.
 * @type {(sound: Sound, rival?: Sound | null) => number}
 */
export function gainOf(sound, rival) {
  /** @param {Sound} side */
  const mostLufs = ({ loudness_lufs: lufs, peak_dbfs: peak }) =>
    (lufs === null ? Infinity : matching.value ? Math.min(matchedLufs, lufs - (peak ?? 0)) : lufs);
  const lufs = Math.min(mostLufs(sound), rival ? mostLufs(rival) : Infinity);
  return volume.value ** 2 * (sound.loudness_lufs === null ? 1 : 10 ** ((lufs - sound.loudness_lufs) / 20));
}

export function startVolume() {
  const slider = typed("volume", HTMLInputElement);
  slider.addEventListener("input", () => volume.set(slider.valueAsNumber));
  byId("match").addEventListener("click", () => matching.set(!matching.value));
  volume.watch((share) => localStorage.setItem("volume", (slider.value = `${share}`)));
  matching.watch((on) => localStorage.setItem("match", (byId("match").ariaPressed = `${on}`)));
}
