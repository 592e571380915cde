// Several sounds selected at once, and taking sounds out of the page.
import { search } from "./address.js";
import { archiveAddress, fileAddress, mostAtOnce } from "./api.js";
import { byId } from "./dom.js";
import { number } from "./format.js";
import { selected } from "./selection.js";
import { Signal } from "./signal.js";
import { toast } from "./tasks.js";

/** @import { Sound } from "./api.js" */

/** Empty while only the chosen sound is selected. */
export const marked = new Signal(/** @type {Sound[]} */ ([]));

/** What a command acts on. */
export const targets = () => (marked.value.length > 0 ? marked.value : selected.value?.path ? [selected.value] : []);

/** @param {Sound} sound */
export const isMarked = ({ id }) => marked.value.some((other) => other.id === id);

/** @param {Sound[]} sounds */
export function mark(sounds) {
  if (sounds.length > mostAtOnce) toast(`At most ${mostAtOnce} sounds can be selected at once.`);
  if (sounds.length > 0 || marked.value.length > 0) marked.set(sounds.slice(0, mostAtOnce));
}

/** @param {Sound} sound */
export const toggleMark = (sound) => mark(isMarked(sound) ? marked.value.filter(({ id }) => id !== sound.id)
  : [...targets().filter(({ id }) => id !== sound.id), sound]);

/** A browser drags one file at most, so several go as an archive. @type {(transfer: DataTransfer, sound: Sound) => void} */
export function dragOut(transfer, sound) {
  const sounds = isMarked(sound) ? marked.value : [sound];
  const [name, address] = sounds.length > 1 ? ["sounds.zip", archiveAddress(sounds)] : [sound.name, fileAddress(sound)];
  transfer.setData("text/plain", sounds.map(({ path }) => path).join("\n"));
  transfer.setData("DownloadURL", ["application/octet-stream", name.replaceAll(":", "-"), location.origin + address].join(":"));
}

export function startMarks() {
  marked.watch((sounds) => {
    const [only] = sounds;
    byId("batch").hidden = !only;
    byId("batch-count").textContent = `${number(sounds.length)} selected`;
    if (only) byId("batch-download").setAttribute("href", sounds.length > 1 ? archiveAddress(sounds) : fileAddress(only));
  });
  search.watch(() => mark([]));
  byId("batch-clear").addEventListener("click", () => mark([]));
}
