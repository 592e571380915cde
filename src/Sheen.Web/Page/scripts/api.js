// The server's API, as docs/api.md describes it.

/**
 * @typedef {object} Sound
 * @property {string} id
 * @property {string} name
 * @property {string | null} folder Null for an upload or a result.
 * @property {string | null} path
 * @property {"ok" | "silent" | "error"} status
 * @property {number | null} duration_s
 * @property {number | null} sample_rate
 * @property {number | null} channels
 * @property {number | null} brightness
 * @property {number | null} clarity_db
 * @property {number | null} loudness_lufs
 * @property {number | null} peak_dbfs
 * @property {number | null} pitch_hz
 * @property {string | null} kind
 * @property {number | null} tempo_bpm
 * @property {string | null} key
 * @property {string | null} description
 * @property {number | null} group Among duplicates.
 * @property {string[]} tags
 * @property {string | null} note
 * @property {string | null} waveform
 */

/** @typedef {(number | null)[]} Values */
/** @typedef {{name: string, label: string, unit: string, decimals: number, meaning: string}} Column */
/** @typedef {{path: string, message: string}} Problem */
/** @typedef {{running: boolean, done: number, pending: number, error: string | null, problems: Problem[]}} Indexing */
/**
 * @typedef {object} Library
 * @property {number} sounds
 * @property {number} failed
 * @property {number} outdated
 * @property {number} revision
 * @property {number} max_upload_bytes
 * @property {boolean} read_only
 * @property {string[]} roots
 * @property {string[]} kinds
 * @property {string[]} keys
 * @property {string[]} scales
 * @property {Column[]} columns
 * @property {Indexing} indexing
 */
/** @typedef {{path: string, label: string, sounds: number}} Folder */
/** @typedef {{total: number, ids: string[], values: Record<string, Values>}} Points */
/** @typedef {{waveform: string, spectrum: {frequency_hz: number[], level_db: Values}, curves: Record<string, Values>}} Plots */
/** @typedef {{sound: Sound, reached: boolean, turned_down_db: number, note: string | null}} Result */

const root = "/api/v1";

/**
 * Fetches an address, and turns a failure into an error with a message for the user.
 * @param {string} address
 * @param {RequestInit} [options]
 */
export async function request(address, options) {
  const response = await fetch(address, options).catch((error) => {
    throw options?.signal?.aborted ? error : new Error("Sheen does not answer. Is ‘sheen serve’ still running?");
  });
  if (!response.ok) {
    const message = String((await response.json().catch(() => ({}))).error ?? response.statusText);
    throw new Error(`${message.charAt(0).toUpperCase()}${message.slice(1)}.`);
  }
  return response;
}

/**
 * @param {string} route
 * @param {Record<string, string | number>} [parameters]
 * @param {RequestInit} [options]
 */
async function call(route, parameters = {}, options = {}) {
  const query = new URLSearchParams(Object.entries(parameters).map(([name, value]) => [name, String(value)]));
  const body = await (await request(`${root}/${route}?${query}`, options)).json();
  options.signal?.throwIfAborted();
  return body;
}

/** @type {() => Promise<Library>} */
export const getLibrary = () => call("catalogue");

/** @type {(signal: AbortSignal) => Promise<{folders: Folder[]}>} */
export const getFolders = (signal) => call("folders", {}, { signal });

/** @type {(query: Record<string, string | number>, signal: AbortSignal) => Promise<{total: number, sounds: Sound[]}>} */
export const getSounds = (query, signal) => call("sounds", query, { signal });

/** @type {(query: Record<string, string | number>, signal: AbortSignal) => Promise<Points>} */
export const getPoints = (query, signal) => call("points", query, { signal });

/** @type {(id: string, signal?: AbortSignal) => Promise<Sound>} */
export const getSound = (id, signal) => call(`sounds/${encodeURIComponent(id)}`, {}, { signal });

/** @type {(sound: Sound, signal: AbortSignal) => Promise<Plots>} */
export const getPlots = (sound, signal) => call(`sounds/${sound.id}/plots`, {}, { signal });

/** @type {(sound: Sound, effect: string, settings: Record<string, string | number>, signal: AbortSignal) => Promise<Result>} */
export const render = (sound, effect, settings, signal) => call(`sounds/${sound.id}/${effect}`, settings, { method: "POST", signal });

/** @type {(file: File, signal: AbortSignal) => Promise<Sound>} */
export const upload = (file, signal) => call("uploads", { name: file.name }, { method: "POST", body: file, signal });

/** The most that one request may name. */
export const mostAtOnce = 400;

/** @param {Sound[]} sounds */
const idsOf = (sounds) => sounds.map(({ id }) => id).join();

/** @type {(signal: AbortSignal) => Promise<{tags: {tag: string, sounds: number}[]}>} */
export const getTags = (signal) => call("tags", {}, { signal });

/** @type {(sounds: Sound[], change: {add: string} | {remove: string}) => Promise<{sounds: Sound[]}>} */
export const changeTags = (sounds, change) => call("tags", { ids: idsOf(sounds), ...change }, { method: "POST" });

/** @type {(path: string) => Promise<unknown>} */
export const addRoot = (path) => call("roots", { path }, { method: "POST" });

/** @type {(path: string) => Promise<unknown>} */
export const removeRoot = (path) => call("roots", { path }, { method: "DELETE" });

/** @param {Sound[]} sounds */
export const archiveAddress = (sounds) => `${root}/archive?ids=${idsOf(sounds)}`;

/** @param {Sound} sound */
export const audioAddress = (sound) => `${root}/sounds/${sound.id}/audio`;

/** @param {Sound} sound */
export const fileAddress = (sound) => `${root}/sounds/${sound.id}/file`;

/** @type {(sound: Sound, column: string) => number | null} */
export const valueOf = (sound, column) => Reflect.get(sound, column) ?? null;
