import { address, change, search } from "./address.js";
import { startChoices } from "./choices.js";
import { switchTheme } from "./colour.js";
import { startConditions } from "./conditions.js";
import { byId, expand, onChoice, showChoice, typed } from "./dom.js";
import { startDrop } from "./drop.js";
import { startFilters } from "./filters.js";
import { startFolders } from "./folders.js";
import { startInspector } from "./inspector.js";
import { startKeys } from "./keys.js";
import { followLibrary, library, revision } from "./library.js";
import { startList } from "./list.js";
import { startMap } from "./map.js";
import { startMarks } from "./marks.js";
import { startRoots } from "./roots.js";
import { followAddress } from "./selection.js";
import { startStatus } from "./status.js";
import { startTags } from "./tags.js";
import { forgetDecoded } from "./voices.js";
import { startVolume } from "./volume.js";

function startHeader() {
  const words = typed("words", HTMLInputElement);
  const main = document.querySelector("main");
  words.addEventListener("input", () => change({ q: words.value }));
  search.watch(({ q = "" }) => {
    if (words.value !== q) words.value = q;
    document.title = q ? `${q} · Sheen` : "Sheen";
  });
  onChoice("views", (view) => change({ view }));
  address.watch(({ view = "" }) => {
    showChoice("views", view);
    main?.setAttribute("data-view", view);
  });
  byId("theme").addEventListener("click", switchTheme);
  byId("show-sidebar").addEventListener("click", () => expand(byId("show-sidebar")));
  main?.addEventListener("pointerdown", () => expand(byId("show-sidebar"), false));
}

startHeader();
startVolume();
startRoots();
startStatus();
followLibrary();

// The rest is laid out from the catalogue's columns, and must not be older than the revision that came with them.
await new Promise((resolve) => library.watch((state) => state && resolve(state)));
startList();
startConditions();
startFilters();
startChoices();
startFolders();
startMarks();
startTags();
startMap();
startInspector();
startDrop();
startKeys();
followAddress();
revision.watch(forgetDecoded);
