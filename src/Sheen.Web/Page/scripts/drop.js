// Searching by a file from outside the library, dropped on the page or picked. A dropped folder is one to add.
import { findRelatives } from "./address.js";
import { upload } from "./api.js";
import { byId, typed } from "./dom.js";
import { library } from "./library.js";
import { askToAdd } from "./roots.js";
import { choose } from "./selection.js";
import { latestOnly, messageOf, toast } from "./tasks.js";

const run = latestOnly();

/** @param {File | undefined} file */
function searchBy(file) {
  if (!file) return;
  const limit = library.value?.max_upload_bytes ?? Infinity;
  run(async (signal) => {
    if (file.size > limit) throw new Error(`${file.name} is larger than ${limit / 1e6} MB. Use a shorter excerpt.`);
    toast(`Listening to ${file.name}…`);
    const sound = await upload(file, signal).catch((error) => {
      throw new Error(`${file.name}: ${messageOf(error)}`);
    });
    if (sound.status !== "ok") throw new Error(`${file.name} is silent, so there is nothing to compare with.`);
    toast("");
    findRelatives(sound.id);
    choose(sound);
  });
}

/** Some file managers send the place along with the folder. @param {DataTransfer} transfer */
function pathIn(transfer) {
  const address = URL.parse(transfer.getData("text/uri-list").split(/\r?\n/)[0] ?? "");
  return address?.protocol === "file:" ? decodeURIComponent(address.pathname).replace(/^\/(?=\w:)/, "") : "";
}

export function startDrop() {
  const [overlay, picker] = [byId("drop"), typed("file", HTMLInputElement)];
  let fromThisPage = false;
  addEventListener("dragstart", () => (fromThisPage = true));
  addEventListener("dragend", () => (fromThisPage = false));
  addEventListener("pointermove", () => (fromThisPage = false));
  addEventListener("dragover", (event) => {
    if (fromThisPage || !event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    overlay.hidden = false;
  });
  addEventListener("dragleave", (event) => (overlay.hidden ||= event.relatedTarget === null));
  addEventListener("drop", (event) => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    overlay.hidden = true;
    const entry = [...event.dataTransfer.items].find(({ kind }) => kind === "file")?.webkitGetAsEntry();
    if (entry?.isDirectory) askToAdd({ dropped: entry.name, path: pathIn(event.dataTransfer) });
    else searchBy(event.dataTransfer.files[0]);
  });
  byId("pick-file").addEventListener("click", () => picker.click());
  picker.addEventListener("change", () => {
    searchBy(picker.files?.[0]);
    picker.value = "";
  });
}
