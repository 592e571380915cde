// The panel of the chosen sound.
import { fileAddress, valueOf } from "./api.js";
import { heard, playHeard, togglePlay } from "./comparison.js";
import { byId, expand, html, icon } from "./dom.js";
import { brief, duration, kindName, measure, noteName, number } from "./format.js";
import { library } from "./library.js";
import { looping, playFailure, playing } from "./player.js";
import { startPlots } from "./plots.js";
import { startRelatives } from "./relatives.js";
import { startReshape } from "./reshape.js";
import { selected } from "./selection.js";
import { toast } from "./tasks.js";

/** @import { Sound } from "./api.js" */

/** @param {string} message */
function showError(message) {
  Object.assign(byId("sound-error"), { textContent: message, hidden: !message });
  byId("sound-body").hidden = message !== "";
}

/** @param {Sound} sound */
function facts({ status, duration_s: seconds, sample_rate: rate, channels, tempo_bpm: tempo, key }) {
  if (status === "error") return "Could not be read";
  const layout = channels === 1 ? "mono" : channels === 2 ? "stereo" : `${channels} channels`;
  return [duration(seconds), `${brief((rate ?? 0) / 1000)} kHz`, layout, tempo && `${brief(tempo)} bpm`, key, status === "silent" && status]
    .filter(Boolean).join(" · ");
}

/** @type {(label: string, value: string, unit?: string) => HTMLElement} */
const figure = (label, value, unit = "") =>
  html("div", {}, html("dt", {}, label), html("dd", {}, value, html("small", {}, value === "–" ? "" : unit)));

/** @param {Sound | null} sound */
function drawMeasures(sound) {
  if (!sound) return;
  byId("figures").replaceChildren(
    figure("Brightness", number(sound.brightness, 1)),
    sound.clarity_db === null ? figure("Kind", kindName(sound.kind ?? "–")) : figure("Clarity", number(sound.clarity_db, 1), "dB"),
    figure("Loudness", number(sound.loudness_lufs, 1), "LUFS"),
    figure("Pitch", sound.pitch_hz ? noteName(sound.pitch_hz) : "–", `${number(sound.pitch_hz)} Hz`));
  byId("measures").replaceChildren(...(library.value?.columns ?? []).flatMap((column) =>
    [html("dt", { title: column.meaning }, column.label), html("dd", {}, measure(valueOf(sound, column.name), column))]));
  [byId("sound-text").textContent, byId("sound-note").textContent] = [sound.description, sound.note];
}

/** @param {Sound | null} sound */
function drawTitle(sound) {
  [byId("sound").hidden, byId("no-sound").hidden] = [!sound, Boolean(sound)];
  if (!sound) return;
  Object.assign(byId("sound-name"), { textContent: sound.name, title: sound.path ?? sound.name });
  byId("save").setAttribute("href", fileAddress(sound));
  byId("sound-facts").textContent = facts(sound);
  showError(sound.status === "error" ? (sound.note ?? "") : "");
}

async function copyPath() {
  const copied = await navigator.clipboard.writeText(selected.value?.path ?? "").then(() => true, () => false);
  toast(copied ? "Copied the path." : "The browser did not allow copying.");
}

export function startInspector() {
  selected.watch(drawTitle);
  heard.watch(drawMeasures);
  playFailure.watch((message) => selected.value?.status !== "error" && showError(message));
  looping.watch((loop) => (byId("loop").ariaPressed = `${loop}`));
  playing.watch((sound) => {
    byId("play").replaceChildren(icon(sound ? "stop" : "play"));
    byId("play").ariaLabel = sound ? "Stop" : "Play";
    byId("waveform").classList.toggle("playing", sound !== null);
  });

  byId("play").addEventListener("click", togglePlay);
  byId("loop").addEventListener("click", () => looping.set(!looping.value));
  byId("copy-path").addEventListener("click", copyPath);
  byId("expand").addEventListener("click", () => expand(byId("expand")));
  byId("waveform").addEventListener("click", ({ clientX }) => {
    const { left, width } = byId("waveform").getBoundingClientRect();
    playHeard((Math.max(0, clientX - left) / width) * (heard.value?.duration_s ?? 0));
  });
  startRelatives();
  startReshape();
  startPlots(showError);
}
