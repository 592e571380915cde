// Favourites and tags: changing them, and showing those of the chosen sound.
import { changeTags } from "./api.js";
import { button, byId, html, icon, typed } from "./dom.js";
import { followLibrary, library } from "./library.js";
import { marked, targets } from "./marks.js";
import { selected } from "./selection.js";
import { messageOf, toast } from "./tasks.js";

/** @import { Sound } from "./api.js" */

export const favourite = "favourite";

/** Changes take turns, so that a second press of a key sees what the first one did. */
let queue = Promise.resolve();

/** @param {string} tag */
export const isStar = (tag) => tag.toLowerCase() === favourite;

/** @param {Sound} sound */
export const isFavourite = (sound) => sound.tags.some(isStar);

/** @type {(sounds: Sound[], decide: () => {add: string} | {remove: string}) => void} */
function retag(sounds, decide) {
  if (sounds.length === 0) return;
  queue = queue.then(async () => {
    const changed = new Map((await changeTags(sounds, decide())).sounds.map(({ id, tags }) => [id, tags]));
    for (const sound of [...sounds, ...marked.value, selected.value]) {
      if (sound) sound.tags = changed.get(sound.id) ?? sound.tags;
    }
    draw();
    followLibrary();
  }).catch((error) => toast(messageOf(error)));
}

/** @param {Sound[]} [sounds] */
export const toggleFavourite = (sounds = targets()) =>
  retag(sounds, () => (sounds.every(isFavourite) ? { remove: favourite } : { add: favourite }));

export const askForTag = () => byId(marked.value.length > 0 ? "batch-tag" : "new-tag").focus();

function draw() {
  const sound = selected.value;
  const locked = library.value?.read_only ?? true;
  byId("batch-star").ariaPressed = `${marked.value.every(isFavourite)}`;
  byId("star").ariaPressed = `${sound !== null && isFavourite(sound)}`;
  byId("own").hidden = !sound?.path;
  byId("star").hidden = byId("new-tag").hidden = locked || !sound?.path;
  byId("batch-star").hidden = byId("batch-tag").hidden = locked;
  byId("sound-tags").replaceChildren(...(sound?.tags ?? []).filter((tag) => !isStar(tag)).map((tag) => {
    const remove = button(() => retag(sound ? [sound] : [], () => ({ remove: tag })), { "aria-label": `Remove: ${tag}` }, icon("close"));
    return html("div", { class: "chip" }, html("span", {}, tag), remove);
  }));
}

/** @type {(id: string, sounds: () => Sound[]) => void} */
function addFrom(id, sounds) {
  const input = typed(id, HTMLInputElement);
  input.addEventListener("keydown", ({ key, isComposing }) => {
    if (isComposing || (key !== "Enter" && key !== "Escape")) return;
    const tag = input.value.trim();
    if (key === "Enter" && tag) retag(sounds(), () => ({ add: tag }));
    input.value = "";
    byId("list").focus();
  });
}

export function startTags() {
  const chosen = () => (selected.value ? [selected.value] : []);
  for (const source of [selected, marked]) source.watch(draw);
  byId("star").addEventListener("click", () => toggleFavourite(chosen()));
  byId("batch-star").addEventListener("click", () => toggleFavourite());
  addFrom("new-tag", chosen);
  addFrom("batch-tag", targets);
}
