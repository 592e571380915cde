// The page's address holds the search, under the API's own parameter names, and what is shown of it.
import { Signal } from "./signal.js";

/** How many neighbours a search by sound shows. */
export const nearest = 40;

const viewKeys = ["view", "x", "y", "colour", "sound"];
const orderKeys = ["sort", "desc"];
const read = () => Object.fromEntries(new URLSearchParams(location.search));

/** @type {Signal<Record<string, string | undefined>>} */
export const address = new Signal(/** @type {Record<string, string | undefined>} */ (read()));

/** The parameters that choose and order sounds. It changes only when they do. */
export const search = new Signal(without(address.value, viewKeys));

let writeTimer = 0;

/** @type {(parameters: Record<string, string | undefined>, keys: string[]) => Record<string, string>} */
function without(parameters, keys) {
  return Object.fromEntries(Object.entries(parameters).flatMap(([key, value]) => (value && !keys.includes(key) ? [[key, value]] : [])));
}

/** The parameters that choose sounds, without their order. */
export const conditions = () => without(search.value, orderKeys);

function asLink() {
  const query = String(new URLSearchParams(without(address.value, [])));
  return query ? `?${query}` : "/";
}

/**
 * @param {Record<string, string>} changes An empty value removes its parameter.
 * @param {{step?: boolean}} [options] A step is one that the Back button undoes.
 */
export function change(changes, { step = false } = {}) {
  clearTimeout(writeTimer);
  if (step) history.replaceState(null, "", asLink());
  address.set(without({ ...address.value, ...changes }, []));
  if (step) history.pushState(null, "", asLink());
  // Browsers refuse to rewrite the address as often as a slider moves.
  else writeTimer = setTimeout(() => history.replaceState(null, "", asLink()), 150);
}

export function clearConditions() {
  change(Object.fromEntries(Object.keys(conditions()).map((key) => [key, ""])), { step: true });
}

/**
 * Searches the whole library from one sound. Ranges, kinds and tags stay.
 * @type {(id: string, difference?: {more?: string, less?: string, step?: string}) => void}
 */
export function findRelatives(id, { more = "", less = "", step = "" } = {}) {
  const cleared = ["darker_than", "brighter_than", "q", "folder", "failed", "duplicates", "match", "sort", "desc"].map((key) => [key, ""]);
  change({ ...Object.fromEntries(cleared), like: id, more, less, step: more || less ? step : "" }, { step: true });
}

address.watch((parameters) => {
  const next = without(parameters, viewKeys);
  if (JSON.stringify(next) !== JSON.stringify(search.value)) search.set(next);
});

addEventListener("popstate", () => {
  clearTimeout(writeTimer);
  address.set(read());
});
