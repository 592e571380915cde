// The tree of indexed folders. A branch is built when it is opened.
import { change, search } from "./address.js";
import { getFolders } from "./api.js";
import { button, byId, expand, html, icon } from "./dom.js";
import { number } from "./format.js";
import { library, revision } from "./library.js";
import { askToRemove, folderName } from "./roots.js";
import { latestOnly } from "./tasks.js";

/** @import { Folder } from "./api.js" */
/** @typedef {{name: string, path: string, sounds: number, children: Map<string, Branch>}} Branch */

const byName = new Intl.Collator("en", { numeric: true });

/** The folders that the user has opened or closed. @type {Map<string, boolean>} */
const opened = new Map();

/** @param {Folder[]} folders */
function grow(folders) {
  /** @type {Map<string, Branch>} */
  const roots = new Map();

  // One that holds no sound must be there too, or it could not be removed.
  for (const path of library.value?.roots ?? []) {
    if (![...roots.keys()].some((above) => path.startsWith(above))) {
      roots.set(path, { name: folderName(path), path, sounds: 0, children: new Map() });
    }
  }
  for (const { path, label, sounds } of folders) {
    let end = path.length - label.length - 1;
    let level = roots;
    for (const name of label.split(path.at(-1) ?? "/")) {
      const key = path.slice(0, (end += name.length + 1));
      const branch = level.get(key) ?? { name: name || key, path: key, sounds: 0, children: new Map() };
      branch.sounds += sounds;
      level.set(key, branch);
      level = branch.children;
    }
  }
  return roots;
}

/** @type {(branches: Map<string, Branch>) => HTMLElement[]} */
const items = (branches) =>
  [...branches.values()].sort((a, b) => byName.compare(a.name, b.name)).map((branch) => item(branch, branches.size === 1));

/** @type {(branch: Branch, alone: boolean) => HTMLElement} */
function item({ name, path, sounds, children }, alone) {
  const inside = html("ul");
  const isRoot = library.value?.roots.find((root) => path.startsWith(root)) === path;
  const isOpen = () => opened.get(path) ?? (alone || (search.value.folder ?? "").slice(0, -1).startsWith(path));
  const draw = () => {
    expand(twisty, isOpen());
    inside.replaceChildren(...(isOpen() ? items(children) : []));
  };
  const twisty = button(() => {
    opened.set(path, !isOpen());
    draw();
  }, { class: "twisty", "aria-label": `Folders in ${name}` }, icon("next"));
  const filter = () => change({ folder: search.value.folder === path ? "" : path }, { step: true });
  const attributes = { class: "choose", value: path, title: isRoot ? path : name, "aria-pressed": `${search.value.folder === path}` };
  twisty.disabled = children.size === 0;
  draw();
  const choice = button(filter, attributes, html("span", {}, name), html("small", {}, number(sounds)));
  const remove = button(() => askToRemove(path), { class: "remove", "aria-label": `Remove ${name}`, title: "Remove" }, icon("close"));
  return html("li", {}, html("div", { class: "folder" }, twisty, choice, isRoot && !library.value?.read_only ? remove : ""), inside);
}

export function startFolders() {
  const tree = byId("folders");
  const load = latestOnly();
  revision.watch(() => load(async (signal) => tree.replaceChildren(...items(grow((await getFolders(signal)).folders)))));
  search.watch(({ folder }) => {
    for (const choice of tree.querySelectorAll(".choose")) choice.ariaPressed = `${choice.getAttribute("value") === folder}`;
  });
}
