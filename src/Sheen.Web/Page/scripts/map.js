// The map: the whole library along two measures, with the search's sounds in colour.
import { address, change, conditions, nearest, search } from "./address.js";
import { getPoints, getSound, valueOf } from "./api.js";
import { theme } from "./colour.js";
import { byId, html, typed } from "./dom.js";
import { counted, number } from "./format.js";
import { columnNamed, library, revision } from "./library.js";
import { steer } from "./map-input.js";
import { clamp, Scale } from "./scale.js";
import { cloudOf, Scatter } from "./scatter.js";
import { chooseById, selected } from "./selection.js";
import { latestOnly, oncePerFrame, pause } from "./tasks.js";

/** @import { Points } from "./api.js" */
/** @import { Cloud, Layout } from "./scatter.js" */
/** @typedef {Omit<Layout, "x" | "y">} Axes */
/** @typedef {{key: string, layout: Layout, points: Points, cloud: Cloud}} Whole */

const scatter = new Scatter(typed("points", HTMLCanvasElement));
const choices = {
  x: { select: typed("map-across", HTMLSelectElement), usual: "brightness" },
  y: { select: typed("map-axis", HTMLSelectElement), usual: "duration_s" },
  colour: { select: typed("map-colour", HTMLSelectElement), usual: "" },
};
const redraw = oncePerFrame(draw);

// The list reports a search that fails.
const load = latestOnly(() => {});
const nameHovered = latestOnly(() => {});

/** @type {Whole | null} */
let whole = null;

/** @type {Cloud | null} */
let found = null;
let loadedKey = "";

function draw() {
  if (!whole || !found) return;
  scatter.draw(whole.layout, found === whole.cloud ? null : whole.cloud, found);
  byId("map-reset").hidden = scatter.zoom.size === 1;
  ring("map-selected", placeOfSelected());
  hover(-1);
}

/** @type {(id: string, place: {left: number, top: number} | null) => void} */
function ring(id, place) {
  Object.assign(byId(id).style, { left: `${place?.left ?? 0}px`, top: `${place?.top ?? 0}px` });
  byId(id).hidden = !place || !scatter.holds(place.left, place.top);
}

/** From its values, so that a dropped file has a place too. */
function placeOfSelected() {
  const [sound, layout] = [selected.value, whole?.layout];
  const [x = null, y = null] = sound && layout ? [valueOf(sound, layout.across), valueOf(sound, layout.up)] : [];
  if (!layout || x === null || y === null) return null;
  return { left: scatter.left(clamp(layout.x.share(x), 0, 1)), top: scatter.top(clamp(layout.y.share(y), 0, 1)) };
}

/** @param {number} index */
function hover(index) {
  const id = found?.ids[index];
  const place = { left: scatter.left(found?.x[index] ?? NaN), top: scatter.top(found?.y[index] ?? NaN) };
  const tip = byId("map-tip");
  ring("map-hover", id ? place : null);
  tip.hidden = true;
  nameHovered(async (signal) => {
    if (!id) return;
    await pause(50, signal);
    Object.assign(tip, { textContent: (await getSound(id, signal)).name, hidden: false });
    tip.style.left = `${clamp(place.left - tip.offsetWidth / 2, 4, scatter.canvas.clientWidth - tip.offsetWidth - 4)}px`;
    tip.style.top = `${Math.max(0, place.top - 36)}px`;
  });
}

/** @param {Axes} axes */
const columnsOf = ({ across, up, kinds }) => [across, up, kinds ? "kind" : "brightness"].join();

/** @type {(axes: Axes, signal: AbortSignal) => Promise<Whole>} */
async function loadWhole(axes, signal) {
  const key = `${columnsOf(axes)} ${revision.value}`;
  if (whole?.key === key) return whole;
  const points = await getPoints({ columns: columnsOf(axes) }, signal);
  const { [axes.across]: widths = [], [axes.up]: heights = [] } = points.values;
  const layout = { ...axes, x: Scale.around(widths, columnNamed(axes.across), 20), y: Scale.around(heights, columnNamed(axes.up)) };
  return { key, layout, points, cloud: cloudOf(points, layout) };
}

function refresh() {
  const { x = "", y = "", colour = "" } = address.value;
  const [across, up] = [columnNamed(x)?.name ?? choices.x.usual, columnNamed(y)?.name ?? choices.y.usual];
  const axes = { across, up, kinds: colour === "brightness" ? null : (library.value?.kinds ?? null) };
  const query = conditions();
  const key = JSON.stringify([axes, query, revision.value]);
  if (key === loadedKey || address.value.view === "list") return;
  [loadedKey, choices.x.select.value, choices.y.select.value] = [key, across, up];
  choices.colour.select.value = axes.kinds ? choices.colour.usual : colour;
  load(async (signal) => {
    await pause(whole ? whole.points.ids.length / 1000 : 0, signal);
    const all = await loadWhole(axes, signal);
    const limit = query.like ? { limit: nearest } : undefined;
    const isNarrowed = Object.keys(query).length > 0;
    const points = isNarrowed ? await getPoints({ ...query, ...limit, columns: columnsOf(axes) }, signal) : all.points;
    [whole, found] = [all, points === all.points ? all.cloud : cloudOf(points, all.layout)];
    const { x: lefts, y: heights } = found;
    const placeless = heights.reduce((count, share, i) => count + Number(Number.isNaN(share + (lefts[i] ?? 0))), 0);
    byId("map-note").textContent = points.ids.length < points.total ? `An even sample of ${number(points.ids.length)}`
      : placeless > 0 ? `${counted(placeless, "sound")} without this value` : "";
    draw();
  });
}

export function startMap() {
  for (const { name, label, unit } of library.value?.columns.filter((column) => !["sample_rate", "channels"].includes(column.name)) ?? []) {
    choices.y.select.append(html("option", { value: name }, unit ? `↑ ${label}, ${unit}` : `↑ ${label}`));
    if (library.value?.scales.includes(name)) choices.x.select.append(html("option", { value: name }, `→ ${label}`));
  }
  for (const [key, { select, usual }] of Object.entries(choices)) {
    select.addEventListener("change", () => change({ [key]: select.value === usual ? "" : select.value }));
  }
  byId("map-reset").addEventListener("click", () => {
    scatter.move(0, 0, 0);
    redraw();
  });
  steer(scatter, { cloud: () => found, origin: placeOfSelected, currentId: () => selected.value?.id, hover, play: chooseById, redraw });
  for (const source of [address, search, revision]) source.watch(refresh);
  selected.watch(() => ring("map-selected", placeOfSelected()));
  theme.watch(redraw);
  new ResizeObserver(redraw).observe(scatter.canvas);
}
