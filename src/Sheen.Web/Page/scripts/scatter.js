// Draws the map's axes and points, and finds points again by place.
import { brightnessShare, kindColour, rampAt, theme, tint } from "./colour.js";
import { drawCircles, drawSquares, emptyView } from "./dots.js";
import { brief, endName } from "./format.js";
import { clamp } from "./scale.js";

/** @import { Points } from "./api.js" */
/** @import { Scale } from "./scale.js" */
/** @typedef {{across: string, up: string, x: Scale, y: Scale, kinds: string[] | null}} Layout With kinds, they give the colours. */
/** @typedef {{ids: string[], x: Float32Array, y: Float32Array, shade: Uint8Array}} Cloud Shares of the whole map, or NaN. */
/** @typedef {{left: number, bottom: number, size: number}} Zoom The part of the whole map in view. */
/** @typedef {(right: number, down: number, index: number) => number} Cost */

const margin = { left: 52, right: 18, top: 32, bottom: 30 };

// Up to this many are drawn as circles. More go straight into pixels, which is many times faster.
const mostCircles = 4000;

/** @type {(points: Points, layout: Layout) => Cloud} */
export function cloudOf({ ids, values }, { across, up, x, y, kinds }) {
  /** @type {(column: string, scale: Scale) => Float32Array} */
  const shares = (column, scale) => new Float32Array(values[column]?.map((v) => (v === null ? NaN : clamp(scale.share(v), 0, 1))) ?? []);
  const shades = kinds ? values.kind?.map((place) => place ?? 255) : values.brightness?.map((value) => 255 * brightnessShare(value ?? 0));
  return { ids, x: shares(across, x), y: shares(up, y), shade: new Uint8Array(shades ?? []) };
}

export class Scatter {
  /** @type {Zoom} */
  zoom = { left: 0, bottom: 0, size: 1 };
  width = 1;
  height = 1;

  // The points that were drawn last, which are those on top.
  #inView = emptyView(0);

  /** @param {HTMLCanvasElement} canvas */
  constructor(canvas) {
    this.canvas = canvas;
    this.pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d", { willReadFrequently: true }));
  }

  /** @param {number} share */
  left(share) {
    return margin.left + ((share - this.zoom.left) / this.zoom.size) * this.width;
  }

  /** @param {number} share */
  top(share) {
    return margin.top + (1 - (share - this.zoom.bottom) / this.zoom.size) * this.height;
  }

  /** @type {(left: number, top: number) => boolean} */
  holds(left, top) {
    return left >= margin.left - 1 && left <= margin.left + this.width + 1 && top >= margin.top - 1 && top <= margin.top + this.height + 1;
  }

  /**
   * Zooms about a place, and moves by some pixels.
   * @type {(factor: number, left: number, top: number, right?: number, down?: number) => void}
   */
  move(factor, left, top, right = 0, down = 0) {
    const size = clamp(this.zoom.size / factor, 0.002, 1);
    const shrunk = this.zoom.size - size;
    this.zoom = {
      left: clamp(this.zoom.left + (shrunk * (left - margin.left) - size * right) / this.width, 0, 1 - size),
      bottom: clamp(this.zoom.bottom + (shrunk * (margin.top + this.height - top) + size * down) / this.height, 0, 1 - size),
      size,
    };
  }

  /**
   * The index of the drawn point with the lowest cost under a limit, or -1.
   * @type {(left: number, top: number, cost: Cost, limit: number) => number}
   */
  find(left, top, cost, limit) {
    const { count, indexes, lefts, tops } = this.#inView;
    let [best, lowest] = [-1, limit];
    for (let i = 0; i < count; i++) {
      const price = cost((lefts[i] ?? 0) - left, (tops[i] ?? 0) - top, indexes[i] ?? 0);
      if (price >= lowest) continue;
      best = indexes[i] ?? 0;
      lowest = price;
    }
    return best;
  }

  /** @type {(layout: Layout, backdrop: Cloud | null, cloud: Cloud) => void} */
  draw({ across, x, y, kinds }, backdrop, cloud) {
    const { canvas, pen, zoom } = this;
    const ratio = Math.min(2, devicePixelRatio);
    if (canvas.clientWidth === 0 || canvas.clientHeight === 0) return;
    const [width, height] = [Math.round(canvas.clientWidth * ratio), Math.round(canvas.clientHeight * ratio)];
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    this.width = Math.max(1, canvas.clientWidth - margin.left - margin.right);
    this.height = Math.max(1, canvas.clientHeight - margin.top - margin.bottom);
    pen.setTransform(ratio, 0, 0, ratio, 0, 0);
    pen.fillStyle = getComputedStyle(canvas).backgroundColor;
    pen.fillRect(0, 0, canvas.width, canvas.height);
    this.#axes(across, x.part(zoom.left, zoom.left + zoom.size), y.part(zoom.bottom, zoom.bottom + zoom.size));

    const grey = theme.value === "dark" ? [84, 75, 66] : [205, 197, 186];
    if (backdrop) this.#points(backdrop, Array(256).fill(grey), 0.7, ratio);
    this.#points(cloud, Array.from({ length: 256 }, (_, shade) => (kinds ? kindColour(kinds[shade]) : rampAt(shade / 255))), 1, ratio);
  }

  /** @type {(name: string, across: Scale, up: Scale) => void} */
  #axes(name, across, up) {
    const { pen, width, height } = this;
    const style = getComputedStyle(this.canvas);
    const bottom = margin.top + height;
    /** @type {(text: string, left: number, top: number, align: CanvasTextAlign) => void} */
    const label = (text, left, top, align) => Object.assign(pen, { fillStyle: style.color, textAlign: align }).fillText(text, left, top);
    /** @type {(left: number, top: number, width: number, height: number) => void} */
    const rule = (left, top, ...size) =>
      Object.assign(pen, { fillStyle: style.borderTopColor }).fillRect(Math.round(left), Math.round(top), ...size);

    Object.assign(pen, { font: `11px ${style.fontFamily}`, textBaseline: "middle" });
    for (const value of across.ticks(width / 50)) {
      const left = margin.left + across.share(value) * width;
      rule(left, margin.top, 1, height);
      if (left > margin.left + 68 && left < margin.left + width - 84) label(brief(value), left, bottom + 17, "center");
    }
    for (const value of up.ticks(Math.min(12, height / 28))) {
      rule(margin.left, bottom - up.share(value) * height, width, 1);
      label(brief(value), margin.left - 9, bottom - up.share(value) * height, "right");
    }
    label(endName(name, "less"), margin.left, bottom + 17, "left");
    label(endName(name, "more"), margin.left + width, bottom + 17, "right");
    if (name !== "brightness") return;

    const ramp = pen.createLinearGradient(margin.left, 0, margin.left + width, 0);
    for (let step = 0; step <= 20; step++) ramp.addColorStop(step / 20, tint(across.value(step / 20)));
    Object.assign(pen, { fillStyle: ramp }).fillRect(margin.left, bottom + 3, width, 3);
  }

  /** @param {Cloud} cloud */
  #project({ x, y, shade }) {
    if (this.#inView.indexes.length < x.length) this.#inView = emptyView(x.length);
    const view = this.#inView;
    const { left, bottom, size } = this.zoom;
    const [across, up, floor] = [this.width / size, this.height / size, margin.top + this.height];
    let count = 0;
    for (let i = 0; i < x.length; i++) {
      const right = (x[i] ?? NaN) - left;
      const above = (y[i] ?? NaN) - bottom;
      if (!(right >= 0 && right <= size && above >= 0 && above <= size)) continue;
      view.indexes[count] = i;
      view.shades[count] = shade[i] ?? 0;
      view.lefts[count] = margin.left + right * across;
      view.tops[count++] = floor - above * up;
    }
    view.count = count;
    return view;
  }

  /**
   * Points shrink and fade as they crowd, so that a dense region still shows its shape.
   * @type {(cloud: Cloud, colours: number[][], size: number, ratio: number) => void}
   */
  #points(cloud, colours, size, ratio) {
    const view = this.#project(cloud);
    const spacing = Math.sqrt((this.width * this.height) / Math.max(1, view.count));
    if (view.count > mostCircles) drawSquares(this.pen, view, colours, clamp(spacing / 6, 0.12, 0.8), ratio);
    else drawCircles(this.pen, view, colours, size * clamp(spacing / 6, 1.6, 4.2));
  }
}
