// "Like this, but...": the chosen sound on each scale, with a search a step down or up from it.
import { findRelatives, search } from "./address.js";
import { valueOf } from "./api.js";
import { heard } from "./comparison.js";
import { button, buttonsIn, byId, expand, html, icon, onChoice, showChoice, typed } from "./dom.js";
import { comparative, number } from "./format.js";
import { columnNamed, library } from "./library.js";
import { clamp } from "./scale.js";

const step = typed("step", HTMLSelectElement);

/** Searches from what is heard, so also from a reshaped sound. @param {{more?: string, less?: string}} difference */
function findLike(difference) {
  if (heard.value?.status !== "ok") return;
  findRelatives(heard.value.id, { ...difference, step: step.value });
  expand(byId("expand"), false);
}

/** @param {string} relation */
export const find = (relation) =>
  findLike(relation === "darker" ? { less: "brightness" } : relation === "brighter" ? { more: "brightness" } : {});

/** @type {(scale: string, value: number | null) => HTMLElement} */
function scaleRow(scale, value) {
  const [less = "", more = ""] = /** @type {const} */ (["less", "more"]).map((way) => {
    const label = `Like this, but ${comparative(scale, way)}`;
    const pressed = search.value.like === heard.value?.id && search.value[way] === scale;
    const attributes = { class: `icon ${way}`, "aria-label": label, title: label, "aria-pressed": `${pressed}` };
    return Object.assign(button(() => findLike({ [way]: scale }), attributes, icon(way === "less" ? "minus" : "plus")), {
      disabled: value === null,
    });
  });
  const meter = html("i", { class: "meter" });
  meter.style.setProperty("--share", `${clamp((value ?? 0) / 100, 0, 1)}`);
  const { label = scale, meaning = "" } = columnNamed(scale) ?? {};
  return html("div", { id: `scale-${scale}` }, html("span", { title: meaning }, label), meter, html("b", {}, number(value)), less, more);
}

function draw() {
  const sound = heard.value;
  if (!sound) return;
  const { like, more, less } = search.value;
  const relation = less === "brightness" ? "darker" : more === "brightness" ? "brighter" : more || less ? "" : "similar";
  showChoice("find", like === sound.id ? relation : "");
  buttonsIn("find").forEach((choice) => (choice.disabled = sound.status !== "ok"));
  const words = library.value?.scales.filter((scale) => scale !== "brightness") ?? [];
  byId("scales").replaceChildren(...words.map((scale) => scaleRow(scale, valueOf(sound, scale))));
}

export function startRelatives() {
  for (const source of [search, heard]) source.watch(draw);
  onChoice("find", find);
  step.value = search.value.step ?? "";
  step.addEventListener("change", () => {
    const { like, more = "", less = "" } = search.value;
    if (like && (more || less)) findRelatives(like, { more, less, step: step.value });
  });
}
