// The theme, and the colours that stand for brightness and for kinds everywhere on the page.
import { clamp } from "./scale.js";
import { Signal } from "./signal.js";

// Each ramp keeps both of its ends visible on its own background.
const ramps = {
  light: [[74, 18, 8], [132, 32, 12], [196, 78, 12], [232, 137, 20], [244, 196, 48]],
  dark: [[140, 44, 22], [180, 62, 16], [222, 116, 16], [250, 184, 50], [254, 243, 186]],
};
const [darkest, brightest] = [-10, 85];
const systemIsDark = matchMedia("(prefers-color-scheme: dark)");

/** @returns {"light" | "dark"} */
function wanted() {
  const saved = localStorage.getItem("theme");
  return saved === "light" || saved === "dark" ? saved : systemIsDark.matches ? "dark" : "light";
}

export const theme = new Signal(wanted());

/** From 0 for the darkest colour to 1 for the brightest. @param {number} brightness */
export const brightnessShare = (brightness) => clamp((brightness - darkest) / (brightest - darkest), 0, 1);

/** Red, green and blue. @param {number} share */
export function rampAt(share) {
  const stops = ramps[theme.value];
  const place = share * (stops.length - 1);
  const [from = [], to = from] = stops.slice(Math.floor(place));
  return from.map((part, i) => Math.round(part + ((to[i] ?? part) - part) * (place % 1)));
}

/** @param {number | null} brightness */
export const tint = (brightness) => (brightness === null ? "var(--faint)" : `rgb(${rampAt(brightnessShare(brightness)).join(" ")})`);

/** Hues that stay apart on both backgrounds. @type {Record<string, number[] | undefined>} */
const kindColours = {
  kick: [214, 69, 52], snare: [238, 139, 28], clap: [226, 110, 172], hihat: [212, 184, 22], cymbal: [116, 178, 58], tom: [158, 104, 66],
  percussion: [28, 166, 146], bass: [132, 92, 214], tone: [54, 128, 228], loop: [84, 190, 226],
};

/** Red, green and blue. @param {string | null | undefined} kind */
export const kindColour = (kind) => kindColours[kind ?? ""] ?? [150, 142, 132];

/** Choosing what the system has anyway goes back to following it. */
export function switchTheme() {
  const next = theme.value === "dark" ? "light" : "dark";
  if ((next === "dark") === systemIsDark.matches) localStorage.removeItem("theme");
  else localStorage.setItem("theme", next);
  theme.set(next);
}

systemIsDark.addEventListener("change", () => theme.set(wanted()));
theme.watch((name) => {
  document.documentElement.dataset.theme = name;
  const stops = ramps[name].map((stop) => `rgb(${stop.join(" ")})`);
  document.documentElement.style.setProperty("--ramp", `linear-gradient(90deg, ${stops.join()})`);
});
