/**
 * A browser runs no animation frame and reports no change of size in a tab that is out of sight.
 * The printer has a window to itself, so it takes both jobs over and does them when it needs to.
 */

/** Sizes that still change after this many rounds are chasing one another. */
const MOST_ROUNDS = 20;

/** @typedef {(entries: {target: Element, contentRect: DOMRect}[]) => void} OnResize */

export class Clock {
  /** @type {Map<number, FrameRequestCallback>} */
  #frames = new Map();
  #requests = 0;
  /** @type {{target: Element, onResize: OnResize, size: string}[]} */
  #watched = [];

  constructor() {
    /** @type {(target: Element, onResize: OnResize) => unknown} */
    const watch = (target, onResize) => this.#watched.push({ target, onResize, size: "" });
    /** @type {(targets: Element[]) => void} */
    const forget = (targets) => {
      this.#watched = this.#watched.filter(({ target }) => !targets.includes(target));
    };
    Object.assign(window, {
      /** @param {FrameRequestCallback} callback */
      requestAnimationFrame: (callback) => {
        this.#frames.set(++this.#requests, callback);
        return this.#requests;
      },
      /** @param {number} request */
      cancelAnimationFrame: (request) => this.#frames.delete(request),
      ResizeObserver: class {
        /** @type {Element[]} */
        #targets = [];
        /** @param {OnResize} onResize */
        constructor(onResize) {
          this.onResize = onResize;
        }
        /** @param {Element} target */
        observe(target) {
          this.#targets.push(target);
          watch(target, this.onResize);
        }
        disconnect() {
          forget(this.#targets);
        }
      },
    });
  }

  /** Forget whatever the last slide asked for. */
  reset() {
    this.#frames.clear();
    this.#watched = [];
  }

  /** Report sizes and run frames, until nothing more changes. */
  run() {
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const hasResized = this.#reportSizes();
      const frames = [...this.#frames.values()];
      if (!hasResized && frames.length === 0) return;
      this.#frames.clear();
      for (const frame of frames) frame(performance.now());
    }
  }

  #reportSizes() {
    let hasResized = false;
    for (const watched of this.#watched) {
      const contentRect = contentOf(watched.target);
      const size = `${contentRect.width} ${contentRect.height}`;
      if (size === watched.size) continue;
      [watched.size, hasResized] = [size, true];
      watched.onResize([{ target: watched.target, contentRect }]);
    }
    return hasResized;
  }
}

/** @param {Element} element Its box, without its border and padding. */
function contentOf(element) {
  const [style, box] = [getComputedStyle(element), element.getBoundingClientRect()];
  const [top, right, bottom, left] = ["top", "right", "bottom", "left"].map(
    (side) =>
      (parseFloat(style.getPropertyValue(`padding-${side}`)) || 0) +
      (parseFloat(style.getPropertyValue(`border-${side}-width`)) || 0),
  );
  const [width, height] = [box.width - left - right, box.height - top - bottom];
  return new DOMRect(left, top, Math.max(width, 0), Math.max(height, 0));
}
