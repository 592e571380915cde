// What the server says of the catalogue, kept up to date while it is indexed.
import { getLibrary } from "./api.js";
import { Signal } from "./signal.js";
import { messageOf } from "./tasks.js";

/** @import { Column, Library } from "./api.js" */

export const library = new Signal(/** @type {Library | null} */ (null));

/** Why the server cannot be reached, or nothing. */
export const outage = new Signal("");

/** Counts up whenever what is shown of the catalogue should be fetched again. */
export const revision = new Signal(0);

let shownRevision = -1;
let shownAt = 0;
let timer = 0;

/** @type {(name: string) => Column | undefined} */
export const columnNamed = (name) => library.value?.columns.find((column) => column.name === name || column.name.startsWith(`${name}_`));

/** Asks now, and then every so often. */
export async function followLibrary() {
  try {
    const latest = await getLibrary();
    const wasOut = outage.value !== "";
    library.set(latest);
    outage.set("");
    shownRevision = shownRevision < 0 ? latest.revision : shownRevision;

    // Fetching a large map again at every poll would take the cores that are indexing.
    const due = !latest.indexing.running || performance.now() - shownAt > latest.sounds / 10;
    if (wasOut || (latest.revision !== shownRevision && due)) {
      [shownRevision, shownAt] = [latest.revision, performance.now()];
      revision.set(revision.value + 1);
    }
  } catch (error) {
    outage.set(messageOf(error));
  }
  clearTimeout(timer);
  timer = setTimeout(followLibrary, library.value?.indexing.running ? 600 : 3000);
}
