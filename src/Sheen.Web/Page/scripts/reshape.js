// The slider that shapes a scale, and the exciter. Each setting renders a new file on the server, and the original is only read.
import { fileAddress, render, valueOf } from "./api.js";
import { heard, result, switchTo } from "./comparison.js";
import { buttonsIn, byId, html, onChoice, showChoice, typed } from "./dom.js";
import { endName, number } from "./format.js";
import { columnNamed, library } from "./library.js";
import { stop } from "./player.js";
import { selected } from "./selection.js";
import { latestOnly, pause } from "./tasks.js";

/** @import { Result, Sound } from "./api.js" */

const sliders = { shape: { min: -30, max: 30, step: 1, value: 0 }, excite: { min: 0, max: 1, step: 0.05, value: 0.5 } };
const word = typed("scale", HTMLSelectElement);
const [panel, note, slider] = [byId("reshape"), byId("reshape-note"), typed("amount", HTMLInputElement)];
const run = latestOnly((message) => {
  clear();
  note.textContent = message;
});

/** @type {keyof typeof sliders} */
let effect = "shape";

/** @param {Sound | null} sound */
const scoreOf = (sound) => sound && valueOf(sound, word.value);

/** @type {(from: number | null, to: number | null) => void} */
function showScores(from, to) {
  byId("amount-text").textContent = to === null ? number(from, 1) : `${number(from, 1)} → ${number(to, 1)}`;
}

function clear() {
  run(() => {});
  result.set(null);
  heard.set(selected.value);
  [note.textContent, panel.ariaBusy] = ["", "false"];
  showScores(scoreOf(selected.value), null);
}

/** @param {keyof typeof sliders} name */
function chooseEffect(name) {
  const shaping = (effect = name) === "shape";
  Object.assign(slider, sliders[name], { ariaLabel: shaping ? columnNamed(word.value)?.label : "Exciter" });
  slider.disabled = scoreOf(selected.value) === null;
  slider.classList.toggle("plain", shaping && word.value !== "brightness");
  byId("amount-low").textContent = shaping ? endName(word.value, "less") : "Warm";
  byId("amount-high").textContent = shaping ? endName(word.value, "more") : "Harsh";
  showChoice("effects", name);
  clear();
}

/** @param {Result} made */
function remark({ reached, turned_down_db: quieter }) {
  if (!reached) return "This is as far as this sound can be taken.";
  return quieter >= 0.1 ? `The download is ${number(quieter, 1)} dB quieter, so that it does not clip.` : "";
}

function apply() {
  const original = selected.value;
  const amount = slider.valueAsNumber;
  const score = scoreOf(original);
  if (!original || score === null) return;
  if (effect === "shape" && amount === 0) {
    clear();
    switchTo(original);
    return;
  }
  if (effect === "shape") showScores(score, score + amount);
  panel.ariaBusy = "true";
  run(async (signal) => {
    await pause(120, signal);
    const made = await render(original, effect, effect === "shape" ? { scale: word.value, by: amount } : { amount }, signal);
    [note.textContent, panel.ariaBusy] = [remark(made), "false"];
    showScores(score, scoreOf(made.sound));
    result.set(made.sound);
    switchTo(made.sound);
  });
}

/** Moves the slider from the keyboard. @param {number} steps */
export function nudge(steps) {
  slider.stepUp(steps);
  apply();
}

/** @param {Sound | null} sound */
function enableFor(sound) {
  for (const choice of buttonsIn("effects").filter(({ value }) => value === "excite")) {
    choice.disabled = !sound?.pitch_hz;
    choice.title = choice.disabled ? "The exciter needs a sound with one clear pitch" : "Adds harmonics to a pitched sound";
  }
}

export function startReshape() {
  word.append(...(library.value?.scales ?? []).map((name) => html("option", { value: name }, columnNamed(name)?.label ?? name)));
  word.addEventListener("change", () => {
    chooseEffect("shape");
    word.blur();
  });
  slider.addEventListener("input", apply);
  onChoice("sides", (side) => switchTo(side === "a" ? selected.value : result.value));
  onChoice("effects", (name) => {
    stop();
    chooseEffect(name === "excite" ? name : "shape");
    if (name === "excite") apply();
  });
  selected.watch((sound) => {
    chooseEffect("shape");
    enableFor(sound);
  });
  heard.watch((sound) => showChoice("sides", sound === selected.value ? "a" : "b"));
  result.watch((sound) => {
    buttonsIn("sides").forEach((side) => (side.disabled = side.value === "b" && !sound));
    if (sound) byId("download").setAttribute("href", fileAddress(sound));
    else byId("download").removeAttribute("href");
  });
}
