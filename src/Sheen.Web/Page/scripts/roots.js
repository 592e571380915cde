// The indexed folders: their names, and the dialog that adds and removes one.
import { change } from "./address.js";
import { addRoot, removeRoot } from "./api.js";
import { byId, typed } from "./dom.js";
import { followLibrary, library } from "./library.js";
import { messageOf } from "./tasks.js";

/** @import { Sound } from "./api.js" */

const [dialog, input] = [typed("folder-dialog", HTMLDialogElement), typed("folder-path", HTMLInputElement)];

/** @type {(path: string) => Promise<unknown>} */
let action = addRoot;

/** @type {(path: string, count: number) => string} */
const lastNames = (path, count) => path.split(/[\\/]/).filter(Boolean).slice(-count).join(path.at(-1) === "\\" ? "\\" : "/");

/** With as many of the folders above it as tell it from every indexed folder of the same name. @param {string} path */
export function folderName(path) {
  const roots = library.value?.roots ?? [];
  let count = 1;
  while (roots.includes(path) && count < 9 && roots.some((other) => other !== path && lastNames(other, count) === lastNames(path, count))) {
    count++;
  }
  return lastNames(path, count) || path;
}

/** A sound's folder, from the name of its indexed folder down. @param {Sound} sound */
export function folderOf({ path, folder }) {
  const root = library.value?.roots.find((candidate) => path?.startsWith(candidate));
  return root && folder ? folderName(root) + folder.slice(lastNames(root, 1).length) : (folder ?? "");
}

/** @type {(title: string, text: string, verb: string, path: string, work: typeof action) => void} */
function ask(title, text, verb, path, work) {
  [byId("folder-title").textContent, byId("folder-text").textContent, byId("folder-go").textContent] = [title, text, verb];
  [input.value, input.readOnly, byId("folder-error").textContent, action] = [path, work !== addRoot, "", work];
  dialog.showModal();
}

/** @param {{dropped?: string, path?: string}} [hint] */
export function askToAdd({ dropped, path = "" } = {}) {
  const why = dropped && !path ? `Browsers do not tell a page where “${dropped}” lies. ` : "";
  ask("Add a folder", `${why}Type or paste its full path. Sheen follows it from then on.`, "Add", path, addRoot);
}

/** @param {string} root */
export function askToRemove(root) {
  ask("Remove this folder?", "Its sounds leave the catalogue. The files stay, and so do their tags.", "Remove", root, async (path) => {
    await removeRoot(path);
    change({ folder: "" });
  });
}

export function startRoots() {
  library.watch((state) => (byId("add-folder").hidden = state?.read_only ?? true));
  byId("add-folder").addEventListener("click", () => askToAdd());
  byId("folder-cancel").addEventListener("click", () => dialog.close());
  byId("folder-form").addEventListener("submit", async (event) => {
    event.preventDefault();
    try {
      await action(input.value);
      dialog.close();
      followLibrary();
    } catch (error) {
      byId("folder-error").textContent = messageOf(error);
    }
  });
}
