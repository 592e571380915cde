// The range sliders, each over a histogram of the whole library.
import { change, search } from "./address.js";
import { getPoints } from "./api.js";
import { theme, tint } from "./colour.js";
import { byId, html } from "./dom.js";
import { describeRange, parseRange } from "./format.js";
import { columnNamed, revision } from "./library.js";
import { clamp, Scale } from "./scale.js";
import { latestOnly } from "./tasks.js";

/** @import { Column, Values } from "./api.js" */

const mainColumns = ["brightness", "warmth", "harshness", "depth", "hardness", "duration_s"];
const columns = [...mainColumns, "brilliance", "clarity_db", "loudness_lufs", "pitch_hz", "tempo_bpm"];
const bins = 32;
const steps = 100;
const sampleSize = 10_000;

class RangeFilter {
  #scale = new Scale(0, 1);
  #text = html("output");
  #bars = Array.from({ length: bins }, () => html("i"));

  /** @param {Column} column */
  constructor(column) {
    this.column = column;
    this.low = this.#thumb("Lowest");
    this.high = this.#thumb("Highest");
    this.element = html("section", { class: "filter", id: `filter-${column.name}` },
      html("div", { class: "heading", title: column.meaning }, html("h2", {}, column.label), this.#text),
      html("div", { class: "histogram" }, ...this.#bars),
      html("div", { class: "track" }, this.low, this.high));
  }

  /** @param {Values} values */
  setValues(values) {
    this.#scale = Scale.around(values, this.column, 4);
    const counts = this.#bars.map(() => 0);
    for (const value of values) {
      const bin = value === null ? -1 : clamp(Math.floor(this.#scale.share(value) * bins), 0, bins - 1);
      if (bin >= 0) counts[bin] = (counts[bin] ?? 0) + 1;
    }
    const most = Math.max(1, ...counts);
    this.#bars.forEach((bar, bin) => (bar.style.height = `${100 * ((counts[bin] ?? 0) / most) ** 0.7}%`));
    this.draw();
  }

  draw() {
    const range = search.value[this.column.name];
    const [low, high] = parseRange(range);
    const [from, to] = [this.#place(this.low, low), this.#place(this.high, high)];
    this.#text.value = describeRange(range, this.column.unit);
    this.element.classList.toggle("active", range !== undefined);
    this.element.style.setProperty("--low", `${from}`);
    this.element.style.setProperty("--high", `${to}`);

    // Where the two meet, the one that still has room to move must be the one that is grabbed.
    this.low.classList.toggle("on-top", from > 0.5);
    this.#bars.forEach((bar, bin) => {
      const middle = (bin + 0.5) / bins;
      bar.classList.toggle("outside", middle < from || middle > to);
      if (this.column.name === "brightness") bar.style.setProperty("--tint", tint(this.#scale.value(middle)));
    });
  }

  /** @param {string} end */
  #thumb(end) {
    const input = html("input", { type: "range", min: 0, max: steps, "aria-label": `${end} ${this.column.label.toLowerCase()}` });
    input.addEventListener("input", () => this.#moved(input));
    return input;
  }

  /** The rounded value at a thumb. Its own end of the track means no limit. @param {HTMLInputElement} thumb */
  #read(thumb) {
    if (thumb.valueAsNumber === (thumb === this.low ? 0 : steps)) return thumb === this.low ? -Infinity : Infinity;
    const value = this.#scale.value(thumb.valueAsNumber / steps);
    return Number(this.#scale.isLogarithmic ? value.toPrecision(2) : value.toFixed(this.#scale.high - this.#scale.low > 40 ? 0 : 1));
  }

  /** Moves a thumb only if it does not stand for the value already, or rounding would undo single steps. Returns its share. */
  #place(/** @type {HTMLInputElement} */ thumb, /** @type {number} */ value) {
    const share = value <= this.#scale.low ? 0 : value >= this.#scale.high ? 1 : this.#scale.share(value);
    if (this.#read(thumb) !== value) thumb.value = `${Math.round(share * steps)}`;
    thumb.ariaValueText = Number.isFinite(value) ? `${value} ${this.column.unit}` : "no limit";
    return thumb.valueAsNumber / steps;
  }

  /** @param {HTMLInputElement} thumb */
  #moved(thumb) {
    const [low, high] = parseRange(search.value[this.column.name]);
    const ends = thumb === this.low ? [Math.min(this.#read(thumb), high), high] : [low, Math.max(this.#read(thumb), low)];
    const range = ends.map((end) => (Number.isFinite(end) ? end : "")).join("..");
    change({ [this.column.name]: range === ".." ? "" : range });
    this.draw();
  }
}

export function startFilters() {
  const filters = columns.flatMap((name) => columnNamed(name) ?? []).map((column) => new RangeFilter(column));
  const load = latestOnly();
  filters.forEach(({ column, element }) => byId(mainColumns.includes(column.name) ? "main-filters" : "more-filters").append(element));
  for (const source of [search, theme]) source.watch(() => filters.forEach((filter) => filter.draw()));
  revision.watch(() => load(async (signal) => {
    const { values } = await getPoints({ columns: columns.join(), limit: sampleSize }, signal);
    filters.forEach((filter) => filter.setValues(values[filter.column.name] ?? []));
  }));
}
