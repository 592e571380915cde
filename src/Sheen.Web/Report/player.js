// Plays the versions side by side with all but one muted, so that a switch is immediate and stays in place.

/** @typedef {{ button: HTMLButtonElement, audio: HTMLAudioElement, delay: number }} Version */

/** @type {<T extends Element>(selector: string, type: new () => T, within?: ParentNode) => T} */
const find = (selector, type, within = document) => {
  const element = within.querySelector(selector);
  if (!(element instanceof type)) throw new Error(`The page has no ${selector}.`);
  return element;
};

const LARGEST_DRIFT_SECONDS = 0.04;
const bar = find(".player", HTMLElement);
const toggle = find(".toggle", HTMLButtonElement, bar);
const slider = find("input", HTMLInputElement, bar);
const clock = find("output", HTMLOutputElement, bar);
const message = find("[role=status]", HTMLElement, bar);

/** @type {Version[]} */
const versions = [...bar.querySelectorAll(".version")].map((holder) => {
  const audio = find("audio", HTMLAudioElement, holder);
  audio.volume = Number(audio.dataset.volume);
  return { button: find("button", HTMLButtonElement, holder), audio, delay: Number(audio.dataset.delay) };
});

let heard = /** @type {Version} */ (versions[0]);
let playing = false;

/** Where a passage ends, in the reference's time like every position here. */
let stopAt = Infinity;

const position = () => heard.audio.currentTime - heard.delay;

function show() {
  const seconds = Math.max(0, position());
  toggle.textContent = playing ? "Pause" : "Play";
  slider.value = String(seconds);
  clock.value = `${Math.floor(seconds / 60)}:${String(Math.floor(seconds % 60)).padStart(2, "0")}`;
  for (const version of versions) {
    version.button.ariaPressed = String(version === heard);
    version.audio.muted = version !== heard;
  }
}

/** @type {(version: Version, seconds: number) => void} */
function place(version, seconds) {
  version.audio.currentTime = Math.max(0, seconds + version.delay);
}

/** @param {boolean} wanted */
function setPlaying(wanted) {
  playing = wanted && !heard.button.disabled;
  for (const { audio } of versions) {
    // A file that cannot be played says so through its error event, and a pause may overtake a start.
    if (playing) audio.play().catch(() => {});
    else audio.pause();
  }
  show();
}

/** @type {(seconds: number, until?: number) => void} */
function seek(seconds, until = Infinity) {
  stopAt = until;
  versions.forEach((version) => place(version, seconds));
  show();
}

/** @param {Version} version */
function hear(version) {
  const seconds = position();
  if (Math.abs(version.audio.currentTime - version.delay - seconds) > LARGEST_DRIFT_SECONDS) place(version, seconds);
  heard = version;
  setPlaying(playing);
}

for (const version of versions) {
  version.button.addEventListener("click", () => hear(version));
  version.audio.addEventListener("timeupdate", () => {
    if (version !== heard) return;
    if (playing && position() >= stopAt) {
      stopAt = Infinity;
      setPlaying(false);
    }
    show();
  });
  version.audio.addEventListener("ended", () => {
    if (version !== heard) return;
    setPlaying(false);
    seek(0);
  });
  version.audio.addEventListener("error", () => {
    version.button.disabled = true;
    const lost = versions.filter(({ button }) => button.disabled).map(({ button }) => button.title);
    message.textContent = `Cannot play ${lost.join(", ")}: moved away from this page, or in a format that this browser lacks.`;
    if (version === heard) setPlaying(false);
  });
}

for (const finding of document.querySelectorAll("button[data-version]")) {
  if (!(finding instanceof HTMLButtonElement)) continue;
  const version = versions[Number(finding.dataset.version)];
  finding.disabled = !version;
  finding.addEventListener("click", () => {
    if (!version) return;
    heard = version;
    seek(Number(finding.dataset.start) - version.delay, Number(finding.dataset.end) - version.delay);
    setPlaying(true);
  });
}

toggle.addEventListener("click", () => setPlaying(!playing));
slider.addEventListener("input", () => seek(Number(slider.value)));
document.addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const version = versions.find(({ button }) => !button.disabled && button.textContent === event.key.toUpperCase());
  if (version) hear(version);
});

bar.hidden = false;
show();

export {};
