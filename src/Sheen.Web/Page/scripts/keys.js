// The page's shortcuts. A control that uses a key itself keeps it.
import { other, playHeard, switchTo, togglePlay } from "./comparison.js";
import { byId, expand, typed } from "./dom.js";
import { goTo, markAll, moveBy, rowsInView } from "./list.js";
import { mark } from "./marks.js";
import { looping, stop } from "./player.js";
import { find } from "./relatives.js";
import { nudge } from "./reshape.js";
import { askForTag, toggleFavourite } from "./tags.js";
import { matching } from "./volume.js";

const [words, help] = [typed("words", HTMLInputElement), typed("keys", HTMLDialogElement)];

/** @typedef {Record<string, ((extend: boolean) => unknown) | undefined>} Shortcuts */

/** @type {Shortcuts} */
const moves = {
  ArrowDown: (extend) => moveBy(1, extend),
  ArrowUp: (extend) => moveBy(-1, extend),
  PageDown: (extend) => moveBy(rowsInView(), extend),
  PageUp: (extend) => moveBy(-rowsInView(), extend),
  Home: (extend) => goTo(0, extend),
  End: (extend) => goTo(Infinity, extend),
};

/** @type {Shortcuts} */
const commands = {
  " ": togglePlay,
  Enter: () => playHeard(),
  s: () => find("similar"),
  d: () => find("darker"),
  b: () => find("brighter"),
  a: () => switchTo(other()),
  f: () => toggleFavourite(),
  t: askForTag,
  m: () => matching.set(!matching.value),
  l: () => looping.set(!looping.value),
  "[": () => nudge(-2),
  "]": () => nudge(2),
  "/": () => words.select(),
  "?": () => help.showModal(),
  Escape: () => {
    stop();
    mark([]);
    expand(byId("show-sidebar"), false);
  },
};

/** @type {(key: string, target: Element) => Shortcuts[string]} */
function shortcutFor(key, target) {
  const move = moves[key];
  const inList = (/** @type {(extend: boolean) => unknown} */ action) => (/** @type {boolean} */ extend) => {
    byId("list").focus();
    action(extend);
  };
  if (target === words) return key === "ArrowDown" || key === "Enter" ? inList(() => goTo(0)) : undefined;
  if (target.matches("select, .tag-input")) return undefined;
  if (move) return target.matches("input") ? undefined : inList(move);
  if ((key === " " || key === "Enter") && target.matches("button, a, summary, [type=checkbox]")) return undefined;
  return commands[key.length === 1 ? key.toLowerCase() : key];
}

export function startKeys() {
  addEventListener("keydown", (event) => {
    const modified = (event.ctrlKey || event.metaKey || event.altKey) && !event.getModifierState("AltGraph");
    if (event.defaultPrevented || event.isComposing || document.querySelector("dialog[open]") || !(event.target instanceof Element)) return;
    const selectsAll = event.key === "a" && !event.altKey && event.target.id === "list";
    const action = modified ? (selectsAll ? markAll : undefined) : shortcutFor(event.key, event.target);
    if (action) event.preventDefault();
    action?.(event.shiftKey);
  });

  // A button that was clicked with the pointer would otherwise keep the space bar for itself.
  addEventListener("click", ({ target, detail }) => detail > 0 && target instanceof Element && target.closest("button")?.blur());
  byId("show-keys").addEventListener("click", () => help.showModal());
  byId("close-keys").addEventListener("click", () => help.close());
}
