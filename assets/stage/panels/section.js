/**
 * @import { Focus, Hands, Numbers, Scene, Shape, Table, Vector } from "../runtime/types.js"
 * @import { Look } from "./section/figure.js"
 * @import { Cell, SectionSpec } from "./section/types.js"
 */

import { SVG, assign, button, make, paint, textWidths, write } from "../drawing/dom.js";
import { listed } from "../drawing/format.js";
import { spelled } from "../drawing/shapes.js";
import { featuredIds, numbersAt } from "../runtime/numbers.js";
import { Player, eased } from "../runtime/player.js";
import { followHandles, gaugeSliders } from "./device/handles.js";
import { handlePoints } from "./section/disc.js";
import { figure } from "./section/figure.js";

/** The picture is at least this many units wide and high, and has the shape of its box. */
const LEAST = { w: 580, h: 500 };
const SECONDS_PER_TURN = 1.2;

/** How many notches of the gauge each key moves. */
const STEPS = new Map([
  ["ArrowLeft", -1],
  ["ArrowDown", -1],
  ["ArrowRight", 1],
  ["ArrowUp", 1],
]);

/** Flat cuts through the ball, side by side, each with what one gate's error makes of it. */
export default class Section {
  /** @type {{scene: Scene, spec: SectionSpec} | undefined} */
  #given;
  /** @type {Numbers} */
  #numbers = [];
  /** @type {Cell[]} */
  #cells = [];
  /** @type {Pick<Look, "shared" | "pointed" | "lit">} What the reader attends to. */
  #attention = {};
  /** How much of its gate's turn the copy of each image has made. */
  #turned = 0;
  #frame = LEAST;
  #font = "";
  #player = new Player();
  #svg = document.createElementNS(SVG, "svg");
  #canvas = make("div", { class: "canvas", role: "group" }, this.#svg);
  #scale = make("b");
  #note = document.createTextNode("");
  #green = make("span", {}, "Green holds in every gauge, to first order.");
  #turn = button("Let the gate turn it", () => this.#toggleTurn());

  /** @param {Hands} hands */
  constructor(hands) {
    this.hands = hands;
    assign(this.#svg, { role: "img" });
    const key = make("p", { class: "key" }, this.#scale, this.#note, this.#green);
    const foot = make("div", { class: "foot" }, make("div", { class: "tools" }, this.#turn), key);
    this.element = make("section", { class: "picture cross-section" }, this.#canvas, foot);
    followHandles(this.#canvas, this.#svg, (handle) => this.#tracksOf(handle), hands);
    this.#followKeys();
    new ResizeObserver(([{ contentRect }]) => {
      if (!contentRect.width || !contentRect.height) return;
      const scale = Math.min(contentRect.width / LEAST.w, contentRect.height / LEAST.h);
      this.#frame = { w: contentRect.width / scale, h: contentRect.height / scale };
      this.draw(this.#numbers);
    }).observe(this.#svg);
    document.fonts.addEventListener("loadingdone", hands.redraw);
  }

  /**
   * @param {SectionSpec} spec
   * @param {Scene} scene
   */
  show(spec, scene) {
    const before = this.#given;
    this.#given = { scene, spec };
    const isNew = before?.spec.isTurned !== spec.isTurned || before.scene.title !== scene.title;
    if (isNew && !this.#player.isPlaying) this.#turned = Number(spec.isTurned);
    this.#turn.hidden = !spec.discs.some(({ kind }) => kind === "across");
    const isGauged = this.#gauges.length > 0;
    const label = "Gauge. Drag the outline of an image, or use the arrow keys.";
    assign(this.#canvas, { tabindex: isGauged && 0, "aria-label": isGauged && label });
    this.#green.hidden = !isGauged;
    write(
      this.#scale,
      spec.lens.factor > 1 ? `Errors drawn ×${spec.lens.factor}; numbers true. ` : "",
    );
    const hasBall = scene.panels.some(({ name }) => name === "device");
    const leftOut = spec.leftOut.length > 0 ? `No room for ${listed(spec.leftOut)}. ` : "";
    write(this.#note, leftOut + (hasBall ? "Rotation errors are on the ball. " : ""));
  }

  /** @param {Focus} focus A property of several gates, or one that is pointed at, is named. */
  focus({ slider, pointed }) {
    if (!this.#given) return;
    const { discs, featured, properties } = this.#given.spec;
    const shared = properties.find(
      ({ id, operations, sector }) =>
        featuredIds(featured, slider).includes(id) &&
        operations.length > 1 &&
        !["H", "SPAM"].includes(sector) &&
        discs.some(({ gate }) => operations.includes(gate)),
    );
    const alone = properties.find(({ id }) => id === pointed?.id);
    const lit = pointed?.isBlame ? pointed.operations : alone?.operations;
    this.#attention = { shared, pointed: alone, lit };
  }

  /** @param {Numbers} numbers */
  draw(numbers) {
    if (!this.#given) return;
    const { scene, spec } = this.#given;
    const [frame, isGauged] = [this.#frame, this.#gauges.length > 0];
    this.#numbers = numbers;
    this.#font ||= getComputedStyle(this.#svg).fontFamily;
    const widths = textWidths(this.#font || "sans-serif");
    const isInLesson = this.element.closest(".lesson") !== null;
    const look = { frame, widths, isGauged, isInLesson, turned: this.#turned, ...this.#attention };
    const { shapes, cells, description } = figure(scene, spec, numbers, look);
    this.#cells = cells;
    paint(this.#svg, isGauged ? [...shapes, ...this.#handles()] : shapes);
    assign(this.#svg, {
      viewBox: `0 0 ${spelled([frame.w, frame.h])}`,
      "aria-label": `The cross-section. ${description}`,
    });
    assign(this.#turn, { "aria-pressed": String(this.#turned > 0) });
  }

  /** The sliders that a drag or a key may move. */
  get #gauges() {
    return this.#given ? gaugeSliders(this.#given.scene).filter(({ isSpare }) => !isSpare) : [];
  }

  /** @returns {Shape[]} Each piece of each outline, by its disc's number and its own. */
  #handles() {
    const discs = this.#given?.spec.discs ?? [];
    return discs.flatMap((disc, i) =>
      handlePoints(disc, this.#cells[i], this.#numbers).map((point, k) => {
        const d = `M${spelled(point)}h0`;
        return /** @type {Shape} */ (["path", { d, class: "handle", "data-gate": `${i} ${k}` }]);
      }),
    );
  }

  /** @param {string} handle A piece of an outline, which is about to be dragged. */
  #tracksOf(handle) {
    const { scene, spec } = /** @type {{scene: Scene, spec: SectionSpec}} */ (this.#given);
    const [i, k] = handle.split(" ").map(Number);
    /** @type {(numbers: Numbers) => Vector} */
    const tip = (numbers) => handlePoints(spec.discs[i], this.#cells[i], numbers)[k];
    const tracks = this.#gauges.map(({ id, isSpare, table, notches }) => {
      const points = notches.map((_, n) => tip(numbersAt(scene, /** @type {Table} */ (table), n)));
      return { id, isSpare, points };
    });
    return { tip: tip(this.#numbers), tracks };
  }

  /** The arrow keys move the first gauge. It is let go when they are. */
  #followKeys() {
    /** @type {{id: string, value: number | null, notch: number} | undefined} */
    let last;
    this.#canvas.addEventListener("keydown", (event) => {
      const [step, [slider]] = [STEPS.get(event.key), this.#gauges];
      if (!step || !slider) return;
      event.preventDefault();
      event.stopPropagation();
      const { id, value, notches } = slider;
      const gaps = notches.map((notch) => Math.abs(Number(notch) - Number(value)));
      // Until the scene reflects the last key, the next one goes on from where that left off.
      const isBehind =
        last?.id === id && (last.value === value || this.hands.host.waiting.length > 0);
      const from = last && isBehind ? last.notch : gaps.indexOf(Math.min(...gaps));
      last = { id, value, notch: Math.max(0, Math.min(notches.length - 1, from + step)) };
      this.hands.hold({ [id]: last.notch });
    });
    this.#canvas.addEventListener("keyup", ({ key }) => STEPS.has(key) && this.hands.release());
    this.#canvas.addEventListener("blur", () => {
      if (last) this.hands.release();
      last = undefined;
    });
  }

  /** Turn a copy of each image as its gate does, or take the copies away. */
  #toggleTurn() {
    const wasTurned = this.#turned > 0;
    /** @param {number} share */
    const turnTo = (share) => {
      this.#turned = share;
      this.hands.redraw();
    };
    this.#player.stop();
    if (wasTurned) turnTo(0);
    else {
      this.#player.start({
        owner: this.#canvas,
        seconds: SECONDS_PER_TURN,
        stills: 1,
        once: true,
        onPhase: (phase) => turnTo(eased(phase)),
        onStop: () => turnTo(1),
      });
    }
    if (!this.#given?.scene.isEditable) return;
    const value = [...this.#given.spec.named, ...(wasTurned ? [] : ["turned"])].join(", ");
    this.hands.send({ type: "option", id: "section", value });
  }
}
