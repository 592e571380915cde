// The list. Only the rows in view exist, so its length costs nothing.
import { change, search } from "./address.js";
import { mostAtOnce } from "./api.js";
import { theme } from "./colour.js";
import { buttonsIn, byId, onChoice } from "./dom.js";
import { columnNamed } from "./library.js";
import { isMarked, mark, marked, toggleMark } from "./marks.js";
import { playing } from "./player.js";
import { followSearch, results } from "./results.js";
import { asideColumn, row } from "./row.js";
import { clamp } from "./scale.js";
import { choose, selected } from "./selection.js";
import { latestOnly, oncePerFrame, pause } from "./tasks.js";
import { preload } from "./voices.js";

/** @import { Sound } from "./api.js" */

const rowHeight = 44;
const spareRows = 4;

// Browsers cannot scroll through much more than this, so a longer list moves faster than its scroll bar.
const tallest = 8_000_000;

const [list, rows] = [byId("list"), byId("rows")];
const fetchPages = latestOnly();
const redraw = oncePerFrame(draw);

/** @type {Map<number, {sound: Sound | undefined, element: HTMLElement}>} */
const shown = new Map();
let cursor = -1;

// Where a selection of several rows starts.
let anchor = -1;

const fullHeight = () => (results.value?.total ?? 0) * rowHeight;
const speedUp = () => (fullHeight() > tallest ? (fullHeight() - list.clientHeight) / (tallest - list.clientHeight) : 1);
const scrolled = () => list.scrollTop * speedUp();

export const rowsInView = () => Math.max(1, Math.floor(list.clientHeight / rowHeight));

function draw() {
  const found = results.value;
  const total = found?.total ?? rowsInView();
  rows.style.height = `${Math.min(total * rowHeight, tallest)}px`;
  const [top, shift] = [scrolled(), list.scrollTop - scrolled()];
  const first = Math.max(0, Math.floor(top / rowHeight) - spareRows);
  const end = Math.min(total, first + rowsInView() + 2 * spareRows + 2);
  for (const [index, { sound, element }] of shown) {
    if (index >= first && index < end && sound === found?.at(index)) continue;
    element.remove();
    shown.delete(index);
  }
  for (let index = first; index < end; index++) {
    const sound = found?.at(index);
    const element = shown.get(index)?.element ?? addRow(index, sound, total);
    element.style.top = `${index * rowHeight + shift}px`;
    element.ariaSelected = `${sound !== undefined && (marked.value.length > 0 ? isMarked(sound) : sound.id === selected.value?.id)}`;
    element.classList.toggle("current", sound !== undefined && sound.id === selected.value?.id);
    element.classList.toggle("playing", sound !== undefined && sound.id === playing.value?.id);
  }
  const active = rows.querySelector(".current");
  if (active) list.setAttribute("aria-activedescendant", active.id);
  else list.removeAttribute("aria-activedescendant");

  const missing = found ? [first, end - 1].filter((index) => index >= 0 && index < total && !found.at(index)) : [];
  if (missing.length === 0) return;
  fetchPages(async (signal) => {
    // Dragging the scroll bar passes thousands of pages that nobody will look at.
    await pause(40, signal);
    const loaded = await Promise.all(missing.map((index) => found?.tryLoad(index)));
    if (loaded.every(Boolean) && missing.some((index) => found?.at(index))) redraw();
  });
}

/** @type {(index: number, sound: Sound | undefined, total: number) => HTMLElement} */
function addRow(index, sound, total) {
  const element = Object.assign(row(sound), { ariaPosInSet: `${index + 1}`, ariaSetSize: `${total}` });
  element.addEventListener("click", ({ ctrlKey, metaKey, shiftKey }) =>
    ((ctrlKey || metaKey) && sound ? toggleMark(sound) : goTo(index, shiftKey)));
  const next = [...shown].filter(([other]) => other > index).sort(([a], [b]) => a - b)[0];
  rows.insertBefore(element, next?.[1].element ?? null);
  shown.set(index, { sound, element });
  return element;
}

/** @param {number} index */
function reveal(index) {
  const top = clamp(scrolled(), (index + 1) * rowHeight - list.clientHeight, index * rowHeight);
  if (top !== scrolled()) list.scrollTop = top / speedUp();
}

/** @type {(from: number, to: number) => Promise<void>} */
async function markRows(from, to) {
  const found = results.value;
  const indexes = Array.from({ length: Math.min(Math.abs(to - from), mostAtOnce) + 1 }, (_, i) => from + i * Math.sign(to - from));
  await Promise.all(indexes.map((index) => found?.tryLoad(index)));
  mark(indexes.sort((a, b) => a - b).flatMap((index) => found?.at(index) ?? []).filter(({ status }) => status !== "error"));
}

export const markAll = () => markRows(0, Math.max(0, (results.value?.total ?? 0) - 1));

/** Plays a row, and with `extend` selects all from the last one that was chosen alone. @param {number} wanted */
export async function goTo(wanted, extend = false) {
  const found = results.value;
  if (!found?.total) return;
  anchor = marked.value.length > 0 && anchor >= 0 ? anchor : cursor;
  const index = (cursor = clamp(wanted, 0, found.total - 1));
  reveal(index);
  if (!found.at(index)) await found.tryLoad(index);
  const sound = found.at(index);
  if (!sound || cursor !== index) return;
  choose(sound);
  if (extend && anchor >= 0) markRows(anchor, index);
  else mark([]);
  [1, -1, 2].forEach((step) => preload(found.at(index + step)));
}

/** @param {number} rowCount */
export const moveBy = (rowCount, extend = false) => goTo(cursor < 0 ? Math.ceil(scrolled() / rowHeight) : cursor + rowCount, extend);

/** Each heading goes from its usual direction to the other one, and then back to no sorting. @param {string} column */
function sortBy(column) {
  const usual = ["path", "kind", "duration_s"].includes(column) ? "" : "true";
  const { sort, desc = "" } = search.value;
  if (sort !== column) change({ sort: column, desc: usual, duplicates: "" });
  else change(desc === usual ? { desc: usual ? "" : "true" } : { sort: "", desc: "" });
}

function drawHeadings() {
  const { sort, desc } = search.value;
  const aside = asideColumn();
  Object.assign(byId("aside"), { value: aside, textContent: aside === "loudness_lufs" ? "LUFS" : columnNamed(aside)?.label });
  for (const heading of buttonsIn("headings")) {
    if (heading.value === sort) heading.dataset.order = desc === "true" ? "down" : "up";
    else delete heading.dataset.order;
  }
}

export function startList() {
  let query = search.value;
  results.watch((found) => {
    drawHeadings();
    const index = found?.indexOf(selected.value?.id ?? "") ?? -1;
    if (found && found.query !== query) [query, list.scrollTop, cursor] = [found.query, 0, index];
    else if (index >= 0) cursor = index;
    draw();
  });
  selected.watch((sound) => {
    cursor = results.value?.indexOf(sound?.id ?? "") ?? -1;
    if (cursor >= 0) reveal(cursor);
    redraw();
  });
  for (const source of [playing, marked]) source.watch(redraw);
  theme.watch(() => {
    rows.replaceChildren();
    shown.clear();
    redraw();
  });
  onChoice("headings", sortBy);
  list.addEventListener("scroll", draw);
  new ResizeObserver(redraw).observe(list);
  followSearch(() => Math.floor(scrolled() / rowHeight));
}
