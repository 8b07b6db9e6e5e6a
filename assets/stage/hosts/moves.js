/**
 * @import { Stage } from "../runtime/stage.js"
 *
 * @typedef {object} Move One press of a clicker. fogi_ui/stage/moves.py chooses them.
 * @property {"swing" | "set" | "show"} verb
 * @property {string} name The id of a slider, or the name of a panel.
 * @property {number | null} value Where "set" takes its slider.
 * @property {string} words
 */

/**
 * Keep out of sight the panels that some moves have yet to show. They keep their room.
 * @param {Stage} stage
 * @param {Move[]} coming
 */
export function conceal(stage, coming) {
  const names = coming.filter(({ verb }) => verb === "show").map(({ name }) => name);
  for (const panel of stage.element.querySelectorAll("[data-panel]")) {
    panel.classList.toggle("concealed", names.includes(panel.getAttribute("data-panel") ?? ""));
  }
}

/** Plays a slide's moves forwards and backwards. */
export class Moves {
  /** @type {{move: Move, from: number | null}[]} Those played, and where each found its slider. */
  #played = [];

  /** @param {Stage} stage */
  constructor(stage) {
    this.stage = stage;
  }

  /** Those that are still to be played. */
  get coming() {
    return this.stage.scene.moves.slice(this.#played.length);
  }

  /** @param {boolean} isAtEnd Whether the slide is entered backwards, with every move made. */
  begin(isAtEnd) {
    this.#played = [];
    for (const move of isAtEnd ? this.coming : []) {
      this.#note(move);
      if (move.verb === "set") this.stage.send(this.#action(move.name, move.value));
    }
    this.draw();
  }

  /** Play the next move, and say whether there was one. */
  forwards() {
    const [move] = this.coming;
    this.stage.release();
    if (!move) return false;
    this.#note(move);
    if (move.verb === "swing") this.stage.play(move.name, { goesHome: true });
    else if (move.verb === "set") this.#glide(move.name, move.value);
    this.draw();
    return true;
  }

  /** Take back the last move that still shows, and say whether there was one. */
  backwards() {
    let isSwinging = this.stage.isPlaying;
    this.stage.release();
    for (let last = this.#played.pop(); last; last = this.#played.pop()) {
      const { move, from } = last;
      if (move.verb === "set") this.#glide(move.name, from);
      if (move.verb !== "swing" || isSwinging) {
        this.draw();
        return true;
      }
      isSwinging = false;
    }
    return false;
  }

  draw() {
    conceal(this.stage, this.coming);
  }

  /** @param {Move} move */
  #note(move) {
    this.#played.push({ move, from: this.stage.sliders.get(move.name)?.value ?? null });
  }

  /**
   * @param {string} id
   * @param {number | null} value
   */
  #glide(id, value) {
    const values = [...this.stage.sliders].map(([name, slider]) => [name, slider.value]);
    this.stage.glide({ ...Object.fromEntries(values), [id]: value }, this.#action(id, value));
  }

  /**
   * Without Python, a slider can stand only at its notches.
   * @param {string} id
   * @param {number | null} value
   */
  #action(id, value) {
    const slider = this.stage.sliders.get(id);
    const notch = slider?.spec.notches[slider.nearest(value)];
    const isNotch = Math.abs(Number(notch) - Number(value)) <= 1e-9 * Math.abs(Number(value));
    const goal = isNotch || !this.stage.host.isLive ? notch : value;
    return { type: "move", id, value: String(goal ?? "off") };
  }
}
