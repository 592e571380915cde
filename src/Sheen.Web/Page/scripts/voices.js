// Two ways to make a sound heard. A short one is decoded whole, so it starts without delay and loops without a gap. A long one streams.
import { audioAddress, request } from "./api.js";

/** @import { Sound } from "./api.js" */
/** @typedef {{from: number, gain: number, loop: boolean, signal: AbortSignal, onEnd: (error?: unknown) => void}} Cue */
/**
 * A voice sounds until it ends, or its cue's signal aborts.
 * @typedef {{position: () => number, setLoop: (loop: boolean) => void, setGain: (gain: number) => void}} Voice
 */

const mostDecodedSamples = 1_500_000;
const mostKept = 24;
const fadeSeconds = 0.004;

/** @type {Map<string, Promise<AudioBuffer>>} */
const decoded = new Map();

/** @type {AudioContext | undefined} */
let context;

const audioContext = () => (context ??= new AudioContext({ latencyHint: "interactive" }));

/** @param {Sound} sound */
const isShort = (sound) =>
  (sound.duration_s ?? 0) * Math.max(48000, sound.sample_rate ?? 0) * Math.min(2, sound.channels ?? 1) < mostDecodedSamples;

/** @param {Sound} sound */
function decode(sound) {
  const buffer = decoded.get(sound.id)
    ?? request(audioAddress(sound)).then(async (response) => audioContext().decodeAudioData(await response.arrayBuffer()));
  decoded.delete(sound.id);
  decoded.set(sound.id, buffer);
  buffer.catch(() => decoded.delete(sound.id));
  [...decoded.keys()].slice(0, -mostKept).forEach((id) => decoded.delete(id));
  return buffer;
}

/** Gets a sound ready that may be played next. @param {Sound | undefined} sound */
export function preload(sound) {
  if (sound?.status === "ok" && isShort(sound)) decode(sound);
}

export const forgetDecoded = () => decoded.clear();

/** @type {(sound: Sound, cue: Cue) => Promise<Voice>} */
export const startVoice = (sound, cue) => (isShort(sound) ? startDecoded(sound, cue) : startStream(sound, cue));

/** @type {typeof startVoice} */
async function startDecoded(sound, { from, gain, loop, signal, onEnd }) {
  const audio = audioContext();
  const [buffer] = await Promise.all([decode(sound), audio.resume()]);
  signal.throwIfAborted();
  const source = new AudioBufferSourceNode(audio, { buffer, loop });
  const level = new GainNode(audio, { gain: from > 0 ? 0 : gain });
  const startedAt = audio.currentTime;
  level.gain.setTargetAtTime(gain, startedAt, fadeSeconds);
  source.connect(level).connect(audio.destination);
  source.addEventListener("ended", () => onEnd(), { signal });
  source.start(0, from);
  signal.addEventListener("abort", () => {
    level.gain.setTargetAtTime(0, audio.currentTime, fadeSeconds);
    source.stop(audio.currentTime + 8 * fadeSeconds);
  });
  return {
    position: () => (from + audio.currentTime - startedAt) % buffer.duration,
    setLoop: (on) => (source.loop = on),
    setGain: (next) => level.gain.setTargetAtTime(next, audio.currentTime, fadeSeconds),
  };
}

/** @type {typeof startVoice} */
async function startStream(sound, { from, gain, loop, signal, onEnd }) {
  const element = Object.assign(new Audio(audioAddress(sound)), { currentTime: from, volume: Math.min(1, gain), loop });
  signal.addEventListener("abort", () => {
    // Pausing alone would keep one of the browser's few connections busy.
    element.removeAttribute("src");
    element.load();
  });
  await element.play().catch(async (error) => {
    // The element does not pass on the server's reason, so ask for it.
    await request(audioAddress(sound), { headers: { Range: "bytes=0-0" }, signal });
    throw error;
  });
  element.addEventListener("ended", () => onEnd(), { signal });
  element.addEventListener("error", () => onEnd(new Error("The sound broke off while it was playing.")), { signal });
  return {
    position: () => element.currentTime,
    setLoop: (on) => (element.loop = on),
    setGain: (next) => (element.volume = Math.min(1, next)),
  };
}
