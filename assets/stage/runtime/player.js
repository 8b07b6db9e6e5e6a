/**
 * @typedef {object} Performance
 * @property {HTMLElement} owner It plays while this is on the page. A button shows "pause" meanwhile.
 * @property {number} seconds The length of one cycle.
 * @property {number} stills For those who ask for reduced motion, a cycle is this many still pictures.
 * @property {boolean} [once]
 * @property {(phase: number) => void} onPhase Hears how much of the cycle has passed, from 0 to 1.
 * @property {() => void} onStop
 */

import { assign, button } from "../drawing/dom.js";

/**
 * @param {string} what
 * @param {() => void} onClick
 */
export function playButton(what, onClick) {
  return button("", onClick, {
    class: "play",
    "aria-label": `Play ${what}`,
    "aria-pressed": "false",
    title: "Play",
  });
}

/** @type {(element: HTMLElement, isPressed: boolean) => void} */
const press = (element, isPressed) =>
  assign(element, { "aria-pressed": element.matches("button") && String(isPressed) });

/** Runs one animation at a time. */
export class Player {
  /** @type {Performance | undefined} */
  #current;
  #request = 0;

  get isPlaying() {
    return this.#current !== undefined;
  }

  /** @param {Performance} piece */
  start(piece) {
    this.stop();
    this.#current = piece;
    press(piece.owner, true);
    const inStills = matchMedia("(prefers-reduced-motion: reduce)").matches;
    const start = performance.now();
    const advance = () => {
      const cycles = (performance.now() - start) / 1000 / piece.seconds;
      if ((piece.once && cycles >= 1) || !piece.owner.isConnected) return this.stop();
      this.#request = requestAnimationFrame(advance);
      piece.onPhase(inStills ? Math.ceil((cycles % 1) * piece.stills) / piece.stills : cycles % 1);
    };
    this.#request = requestAnimationFrame(advance);
  }

  stop() {
    const piece = this.#current;
    if (!piece) return;
    cancelAnimationFrame(this.#request);
    this.#current = undefined;
    press(piece.owner, false);
    piece.onStop();
  }
}

/**
 * The notch of a slider that swings from end to end and back, starting from where it stands.
 * @param {number} phase
 * @param {number} from
 * @param {number} count
 */
export function swing(phase, from, count) {
  const middle = (count - 1) / 2;
  return Math.round(
    middle * (1 + Math.sin(2 * Math.PI * phase + Math.asin(from / (middle || 1) - 1))),
  );
}

/** @param {number} phase How far a move has got that starts and stops gently. */
export const eased = (phase) => (1 - Math.cos(Math.PI * phase)) / 2;

const SECONDS_PER_GATE = 0.9;
const LONGEST_PLAY = 12;

/** Plays a circuit's path, gate by gate. */
export class CircuitPlayer {
  /** The share of the circuit that has been played. */
  progress = 1;
  gates = 0;
  #player = new Player();

  /** @param {() => void} redraw */
  constructor(redraw) {
    this.redraw = redraw;
    this.button = playButton("the circuit", () =>
      this.#player.isPlaying ? this.#player.stop() : this.play(),
    );
  }

  play() {
    const seconds = Math.min(SECONDS_PER_GATE * this.gates, LONGEST_PLAY);
    /** @param {number} progress */
    const reach = (progress) => {
      this.progress = progress;
      this.redraw();
    };
    if (this.gates) {
      this.#player.start({
        owner: this.button,
        seconds,
        stills: this.gates,
        once: true,
        onPhase: reach,
        onStop: () => reach(1),
      });
    }
  }
}
