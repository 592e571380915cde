// Plays one sound at a time.
import { Signal } from "./signal.js";
import { messageOf } from "./tasks.js";
import { startVoice } from "./voices.js";
import { gainOf, matching, volume } from "./volume.js";

/** @import { Sound } from "./api.js" */
/** @import { Voice } from "./voices.js" */

/** The sound that is being heard. */
export const playing = new Signal(/** @type {Sound | null} */ (null));

/** Why the last sound could not be played, or nothing. */
export const playFailure = new Signal("");

export const looping = new Signal(false);

/** @type {Voice | null} */
let voice = null;

/** @type {Sound | null} */
let currentRival = null;
let controller = new AbortController();

/** In seconds, or 0 when nothing plays. */
export const position = () => voice?.position() ?? 0;

export function stop() {
  controller.abort();
  voice = null;
  playing.set(null);
}

/**
 * @param {Sound} sound
 * @param {{from?: number, rival?: Sound | null}} [options]
 */
export async function play(sound, { from = 0, rival = null } = {}) {
  stop();
  playFailure.set("");
  if (sound.status === "error" || !sound.duration_s) return;
  const { signal } = (controller = new AbortController());

  /** @param {unknown} [error] */
  const onEnd = (error) => {
    if (signal.aborted) return;
    stop();
    if (error) playFailure.set(messageOf(error));
  };
  try {
    voice = await startVoice(sound, { from, gain: gainOf(sound, rival), loop: looping.value, signal, onEnd });
    currentRival = rival;
    playing.set(sound);
    movePlayheads(signal);
  } catch (error) {
    onEnd(error);
  }
}

/** @param {AbortSignal} signal */
function movePlayheads(signal) {
  if (signal.aborted) return;
  for (const head of document.querySelectorAll(".playing .playhead")) {
    if (head instanceof HTMLElement) head.style.setProperty("--played", `${position() / (playing.value?.duration_s ?? 1)}`);
  }
  requestAnimationFrame(() => movePlayheads(signal));
}

looping.watch((loop) => voice?.setLoop(loop));
for (const source of [volume, matching]) source.watch(() => playing.value && voice?.setGain(gainOf(playing.value, currentRival)));
