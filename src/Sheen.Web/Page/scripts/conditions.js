// The line above the results: how many there are, and a chip for each condition.
import { change, clearConditions, conditions, search } from "./address.js";
import { getSound } from "./api.js";
import { button, byId, html, icon } from "./dom.js";
import { comparative, counted, describeRange, kindName, number } from "./format.js";
import { columnNamed, library } from "./library.js";
import { results } from "./results.js";
import { folderName } from "./roots.js";
import { chooseById } from "./selection.js";
import { favourite } from "./tags.js";
import { latestOnly } from "./tasks.js";

/** @type {Record<string, string>} */
const relations = { like: "Like", darker_than: "Darker than", brighter_than: "Brighter than" };
const differences = ["more", "less", "step"];

// A reference that is gone fails the search too, which says so.
const showChips = latestOnly(() => {});

/** @type {(label: HTMLElement, keys: string[]) => HTMLElement} */
function chip(label, keys) {
  const remove = () => change(Object.fromEntries(keys.map((key) => [key, ""])), { step: true });
  return html("div", { class: "chip" }, label, button(remove, { "aria-label": `Remove: ${label.textContent}` }, icon("close")));
}

/** @type {(key: string, value: string) => string} */
function describe(key, value) {
  const column = columnNamed(key);
  if (key === "folder") return `In ${folderName(value)}`;
  if (key === "duplicates") return "Duplicates";
  if (key === "kind") return value.split(",").map(kindName).join(" or ");
  if (key === "tag") return value === favourite ? "Favourites" : `Tag ${value}`;
  if (key === "key") return `Key ${value}`;
  if (key === "failed") return "Could not be read";
  return column ? `${column.label} ${describeRange(value, column.unit)}` : `${key}: ${value}`;
}

/** @type {(id: string, keys: string[], signal: AbortSignal) => Promise<HTMLElement>} */
async function referenceChip(id, keys, signal) {
  const name = await getSound(id, signal).then((sound) => sound.name, () => "a sound that is gone");
  const [first = "", second] = keys;
  const { more = "", less = "" } = first === "like" ? search.value : {};
  const but = [second?.replace("_than", ""), more && comparative(more, "more"), less && comparative(less, "less")].filter(Boolean);
  const text = `${relations[first]} ${name}${but.length > 0 ? `, but ${but.join(" and ")}` : ""}`;
  return chip(button(() => chooseById(id), { title: "Play it" }, text), first === "like" ? [...keys, ...differences] : keys);
}

/** @param {AbortSignal} signal */
async function drawChips(signal) {
  const active = conditions();
  const references = Map.groupBy(Object.keys(relations).filter((key) => active[key]), (key) => active[key] ?? "");
  const chips = await Promise.all([...references].map(([id, keys]) => referenceChip(id, keys, signal)));
  signal.throwIfAborted();
  for (const [key, value] of Object.entries(active)) {
    if (key !== "q" && !relations[key] && !differences.includes(key)) chips.push(chip(html("span", {}, describe(key, value)), [key]));
  }
  byId("chips").replaceChildren(...chips, ...(chips.length > 1 ? [button(clearConditions, { class: "quiet" }, "Clear all")] : []));
}

function drawCount() {
  const found = results.value;
  const all = library.value?.sounds ?? 0;
  if (!found) return;
  const { like, failed } = found.query;
  const narrowed = found.total < all && Object.keys(conditions()).length > 0;
  const text = like ? `${number(found.total)} nearest`
    : failed ? counted(found.total, "file")
      : narrowed ? `${number(found.total)} of ${counted(all, "sound")}` : counted(found.total, "sound");
  if (byId("count").textContent !== text) byId("count").textContent = text;
}

export function startConditions() {
  search.watch(() => showChips(drawChips));
  results.watch(drawCount);
  library.watch(drawCount);
}
