// The filters that are not ranges: kinds, tags, the key and duplicates.
import { change, search } from "./address.js";
import { getTags } from "./api.js";
import { kindColour } from "./colour.js";
import { button, buttonsIn, byId, html, icon, typed } from "./dom.js";
import { kindName, number } from "./format.js";
import { library, revision } from "./library.js";
import { favourite, isStar } from "./tags.js";
import { latestOnly } from "./tasks.js";

const [key, duplicates] = [typed("key", HTMLSelectElement), typed("duplicates", HTMLInputElement)];
const chosenKinds = () => search.value.kind?.split(",") ?? [];

/** @param {string | null} kind */
export function kindDot(kind) {
  const dot = html("i", { class: "dot" });
  dot.style.background = `rgb(${kindColour(kind).join(" ")})`;
  return dot;
}

/** @param {string} kind */
function kindPill(kind) {
  const toggle = () => (chosenKinds().includes(kind) ? chosenKinds().filter((other) => other !== kind) : [...chosenKinds(), kind]);
  return button(() => change({ kind: toggle().join() }, { step: true }), { value: kind }, kindDot(kind), kindName(kind));
}

/** @param {{tag: string, sounds: number}} counted */
function tagPill({ tag, sounds }) {
  const label = tag === favourite ? [icon("star"), "Favourites"] : [html("span", {}, tag)];
  const toggle = () => change({ tag: search.value.tag === tag ? "" : tag }, { step: true });
  return button(toggle, { value: tag }, ...label, html("small", {}, number(sounds)));
}

function draw() {
  buttonsIn("kinds").forEach((pill) => (pill.ariaPressed = `${chosenKinds().includes(pill.value)}`));
  buttonsIn("tags").forEach((pill) => (pill.ariaPressed = `${search.value.tag === pill.value}`));
  [key.value, duplicates.checked] = [search.value.key ?? "", search.value.duplicates === "true"];
}

export function startChoices() {
  const load = latestOnly();
  byId("kinds").append(...(library.value?.kinds ?? []).map(kindPill));
  key.append(...(library.value?.keys ?? []).map((name) => html("option", {}, name)));
  key.addEventListener("change", () => change({ key: key.value }, { step: true }));
  duplicates.addEventListener("change", () =>
    change({ duplicates: duplicates.checked ? "true" : "", like: "", more: "", less: "", sort: "", desc: "" }, { step: true }));
  search.watch(draw);
  revision.watch(() => load(async (signal) => {
    const { tags } = await getTags(signal);
    const others = tags.filter(({ tag }) => !isStar(tag));
    const stars = { tag: favourite, sounds: tags.find(({ tag }) => isStar(tag))?.sounds ?? 0 };
    byId("tags").replaceChildren(...[stars, ...others].map(tagPill));
    byId("known-tags").replaceChildren(...others.map(({ tag }) => html("option", { value: tag })));
    draw();
  }));
}
