// Everything that is not a result: progress, problems, and why the list is empty.
import { change, clearConditions, conditions } from "./address.js";
import { button, byId, html } from "./dom.js";
import { counted, number } from "./format.js";
import { library, outage } from "./library.js";
import { results, searchFailure } from "./results.js";
import { askToAdd } from "./roots.js";

/** @import { Library } from "./api.js" */

/** Leaves equal content alone, so that a poll never takes the focus from a button. @type {(id: string, children: HTMLElement[]) => void} */
function show(id, children) {
  const element = byId(id);
  if (element.textContent !== children.map((child) => child.textContent).join("")) element.replaceChildren(...children);
  element.hidden = children.length === 0;
}

/** @type {(title: string, ...words: (string | Node)[]) => HTMLElement[]} */
const message = (title, ...words) => [html("h2", {}, title), html("p", {}, ...words)];

function emptyState() {
  const clear = button(clearConditions, { class: "primary" }, "Clear the search");
  const searching = Object.keys(conditions()).length > 0;
  if (outage.value) return message("No connection", outage.value, " This page carries on when it is back.");
  if (searchFailure.value) return [...message("That search did not work", searchFailure.value), ...(searching ? [clear] : [])];
  if (!library.value || results.value?.total !== 0) return [];
  if (library.value.sounds > 0) return searching ? [...message("No sounds match", "Try fewer words, or wider ranges."), clear] : [];
  if (library.value.indexing.running) return message("Listening to your sounds", "They appear here as they are measured.");
  const add = button(() => askToAdd(), { class: "primary" }, "Add a folder");
  return [...message("No sounds yet", "Sheen listens to a folder of audio, and follows its changes."), add];
}

/** @param {Library} state */
function notes({ failed, outdated, indexing }) {
  const showFailures = () => {
    clearConditions();
    change({ failed: "true" });
  };
  const folderProblems = indexing.problems.filter((problem) => /[\\/]$/.test(problem.path));
  return [
    ...(indexing.error ? [html("p", {}, `Indexing stopped: ${indexing.error}`)] : []),
    ...folderProblems.map((problem) => html("p", {}, `${problem.path}: ${problem.message}`)),
    ...(failed > 0 ? [button(showFailures, {}, `${counted(failed, "file")} could not be read`)] : []),
    ...(outdated > 0 ? [html("p", {}, `${counted(outdated, "sound")} from an earlier Sheen still lack some measures.`)] : []),
  ];
}

/** @param {Library} state */
function drawProgress({ indexing: { running, done, pending } }) {
  const box = byId("indexing");
  const [label, bar] = box.children;
  box.hidden = !running;
  label?.replaceChildren(done + pending > 0 ? `Indexing ${number(done)} of ${number(done + pending)}` : "Looking for sounds");
  if (done + pending > 0) bar?.setAttribute("value", `${done / (done + pending)}`);
}

export function startStatus() {
  for (const source of [library, outage, results, searchFailure]) source.watch(() => show("list-state", emptyState()));
  library.watch((state) => {
    if (!state) return;
    drawProgress(state);
    show("library-notes", notes(state));
  });
}
