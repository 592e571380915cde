/** @import { Column } from "./api.js" */

/** With a true minus sign, and a dash for no value. @type {(value: number | null, decimals?: number) => string} */
export function number(value, decimals = 0) {
  if (value === null) return "–";
  const [whole = "", fraction] = Math.abs(value).toFixed(decimals).split(".");
  const sign = value < 0 && Number(value.toFixed(decimals)) !== 0 ? "−" : "";
  return `${sign}${whole.replace(/\B(?=(\d{3})+$)/g, ",")}${fraction ? `.${fraction}` : ""}`;
}

/** As few digits as an axis needs. @param {number} value */
export function brief(value) {
  const rounded = Number(value.toPrecision(4));
  if (rounded >= 1000) return `${Number((rounded / 1000).toPrecision(4))}k`;
  return (rounded > 0 && rounded < 0.001 ? rounded.toExponential() : `${rounded}`).replace("-", "−");
}

/** @type {(count: number, noun: string) => string} */
export const counted = (count, noun) => `${number(count)} ${noun}${count === 1 ? "" : "s"}`;

/** @param {number | null} seconds */
export function duration(seconds) {
  if (seconds === null) return "–";
  if (seconds < 59.95) return `${number(seconds, seconds < 9.995 ? 2 : 1)} s`;
  const whole = Math.round(seconds);
  return `${Math.floor(whole / 60)}:${String(whole % 60).padStart(2, "0")}`;
}

/** @type {(value: number | null, column: Column) => string} */
export const measure = (value, column) => (value === null ? "–" : `${number(value, column.decimals)} ${column.unit}`.trim());

/** The nearest note, where middle C is C4. @param {number} hz */
export function noteName(hz) {
  const key = Math.round(69 + 12 * Math.log2(hz / 440));
  return `${"C C♯ D D♯ E F F♯ G G♯ A A♯ B".split(" ")[key % 12]}${Math.floor(key / 12) - 1}`;
}

/** The ends of a range such as "40..60", with an infinity for an open one. @type {(text?: string) => [number, number]} */
export function parseRange(text = "") {
  const [low = "", high = low] = text.split("..");
  return [low ? Number(low) : -Infinity, high ? Number(high) : Infinity];
}

/** @type {(text: string | undefined, unit: string) => string} */
export function describeRange(text, unit) {
  const [low, high] = parseRange(text);
  if (low === -Infinity && high === Infinity) return "Any";
  const ends = low === -Infinity ? `≤ ${brief(high)}` : high === Infinity ? `≥ ${brief(low)}` : `${brief(low)} to ${brief(high)}`;
  return `${ends} ${unit}`.trim();
}

/** @param {string} kind */
export const kindName = (kind) => (kind === "hihat" ? "Hi-hat" : kind.charAt(0).toUpperCase() + kind.slice(1));

/** @type {Record<string, {less: string, more: string} | undefined>} */
const comparatives = {
  brightness: { less: "darker", more: "brighter" },
  brilliance: { less: "duller", more: "more brilliant" },
  warmth: { less: "colder", more: "warmer" },
  harshness: { less: "smoother", more: "harsher" },
  depth: { less: "thinner", more: "deeper" },
  hardness: { less: "softer", more: "harder" },
};

/** @type {(scale: string, way: "less" | "more") => string} */
export const comparative = (scale, way) => comparatives[scale]?.[way] ?? `${way} ${scale}`;

/** The word at one end of an axis or slider. @type {typeof comparative} */
export const endName = (scale, way) => comparative(scale, way).replace(/^./, (letter) => letter.toUpperCase());
