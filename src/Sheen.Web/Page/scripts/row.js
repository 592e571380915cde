import { search } from "./address.js";
import { valueOf } from "./api.js";
import { kindDot } from "./choices.js";
import { brightnessShare, tint } from "./colour.js";
import { html, icon } from "./dom.js";
import { duration, kindName, number } from "./format.js";
import { library } from "./library.js";
import { dragOut } from "./marks.js";
import { folderOf } from "./roots.js";
import { isFavourite, isStar } from "./tags.js";
import { waveform } from "./waveform.js";

/** @import { Sound } from "./api.js" */

const graphemes = new Intl.Segmenter();
const keptLetters = 10;

/** The word that the search is about takes the place of the loudness. */
export function asideColumn() {
  const { more, less, sort, ...ranges } = search.value;
  const isWord = (/** @type {string | undefined} */ name) => name !== "brightness" && library.value?.scales.includes(name ?? "");
  return [more, less, sort, ...Object.keys(ranges)].find(isWord) ?? "loudness_lufs";
}

/** A row of the list, or with no sound a placeholder for one. @param {Sound | undefined} sound */
export function row(sound) {
  if (!sound) return html("div", { class: "row waiting", role: "option", "aria-label": "Loading" });
  const labels = [...(sound.group ? [`Group ${sound.group}`] : []), ...sound.tags.filter((tag) => !isStar(tag))];
  const lines = [
    html("b", {}, ...shortenable(sound.name), isFavourite(sound) ? icon("star") : ""),
    html("small", {}, ...shortenable(folderOf(sound)), labels.length > 0 ? html("em", {}, labels.join(" · ")) : ""),
  ];
  const name = html("div", { class: "name", title: sound.path ?? "" }, ...lines);
  const element = html("div", { class: "row", role: "option", id: `row-${sound.id}`, draggable: "true" }, name, ...cells(sound));
  element.style.setProperty("--tint", tint(sound.brightness));
  element.style.setProperty("--share", `${sound.brightness === null ? 0 : Math.max(0.04, brightnessShare(sound.brightness))}`);
  element.addEventListener("dragstart", ({ dataTransfer }) => dataTransfer && dragOut(dataTransfer, sound));
  return element;
}

/** A long name is cut in its middle, since names tend to differ at their ends. @param {string} name */
function shortenable(name) {
  const letters = Array.from(graphemes.segment(name), ({ segment }) => segment);
  return [html("span", {}, letters.slice(0, -keptLetters).join("")), letters.slice(-keptLetters).join("")];
}

/** @param {Sound} sound */
function cells(sound) {
  if (sound.status === "error") return [html("div", { class: "failure" }, sound.note ?? "")];
  return [
    html("div", { class: "wave" }, waveform(sound.waveform), html("i", { class: "playhead" })),
    html("div", { class: "brightness" }, html("i", { class: "meter" }), html("span", {}, number(sound.brightness))),
    html("div", { class: "kind" }, ...(sound.kind ? [kindName(sound.kind), kindDot(sound.kind)] : ["–"])),
    html("div", { class: "aside" }, number(valueOf(sound, asideColumn()))),
    html("div", { class: "length" }, duration(sound.duration_s)),
  ];
}
