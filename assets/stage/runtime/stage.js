/** @import { Action, Numbers, Host, Notice, RowSpec, Scene } from "./types.js" */

import { Boards } from "../panels/boards.js";
import { Chip } from "../panels/chip.js";
import { Console } from "../controls/console.js";
import { Cycles } from "../panels/cycles.js";
import { Desk } from "../controls/desk.js";
import { Device } from "../panels/device.js";
import { arrange, assign, make, write } from "../drawing/dom.js";
import { Figures } from "../panels/figures.js";
import { listed } from "../drawing/format.js";
import { lookUp, reach } from "./numbers.js";
import { Groups } from "../drawing/groups.js";
import { Player, swing } from "./player.js";
import { Slider } from "../controls/sliders.js";

const SECONDS_PER_ORBIT = 5;
const SECONDS_PER_GLIDE = 0.9;
const FEW_SLIDERS = 4;
const MOVE_NO_NUMBER = ["console", "saved", "camera"];

/**
 * Sliders, pictures and numbers. It shows the numbers for the scene plus the moves that the scene
 * does not yet reflect. Where it does not hold them, it shows none until it does.
 */
export class Stage {
  /** @type {Map<string, Slider>} */
  sliders = new Map();
  /** @type {{id: string, notch: number} | null} The slider that is being dragged or played. */
  #held = null;
  /** The slider that was last used. The rows on show are those that it moves most. */
  #activeId = "";
  /** @type {RowSpec | null} */
  #pointed = null;
  /** @type {Numbers} */
  #numbers = [];
  #request = 0;
  #player = new Player();
  #boards = new Boards();
  #caption = make("p", { class: "caption" });
  #notices = make("p", { class: "notices", role: "status" });
  #strip = make("div", { class: "sliders strip" });

  /**
   * @param {Host} host
   * @param {Scene} scene
   */
  constructor(host, scene) {
    this.host = host;
    this.scene = scene;
    this.console = new Console(this.send);
    this.desk = new Desk(this.send);
    this.device = new Device({
      hold: this.#take,
      release: this.release,
      redraw: this.#redraw,
      look: (value) => this.host.send({ type: "camera", value }),
    });
    this.cycles = new Cycles(this.send, this.#redraw);
    this.chip = new Chip(this.send);
    this.figures = new Figures(this.send, this.#redraw);
    this.groups = new Groups(this.#chooseRows, this.#point);
    this.picture = make(
      "div",
      { class: "picture" },
      this.figures.element,
      this.#boards.beside,
      this.#notices,
      this.groups.element,
    );
    this.element = make("div", { class: "themed stage" });
    this.show(scene);
  }

  /** @param {Scene} scene */
  show(scene) {
    if (scene.title !== this.scene.title) this.#activeId = "";
    this.scene = scene;
    write(this.#caption, scene.caption);
    const controls = scene.console
      ? this.console.element
      : scene.desk
        ? this.desk.element
        : this.#strip;
    const [intro, device] = [
      scene.desk && this.desk.intro,
      scene.device ? this.device.element : scene.cycles && this.cycles.element,
    ];
    arrange(
      this.element,
      [
        this.#caption,
        intro,
        scene.chip && this.chip.element,
        device,
        controls,
        this.picture,
        this.#boards.below,
      ].filter((part) => !!part),
    );
    for (const [part, isThere] of Object.entries({
      console: scene.console,
      desk: scene.desk,
      chip: scene.chip,
      device,
    }))
      this.element.classList.toggle(`with-${part}`, Boolean(isThere));
    this.element.classList.toggle("inset", Boolean(scene.isInset));
    if (scene.console) this.console.show(scene.console, scene);
    if (scene.desk) this.desk.show(scene.desk, scene);
    this.#showSliders();
    this.cycles.show(scene);
    this.chip.show(scene.chip);
    this.figures.show(scene);
    this.#boards.show(scene.boards);
    this.#numbers = scene.numbers;
    this.#chooseRows();
  }

  /** @param {Action} action */
  send = (action) => {
    this.#player.stop();
    if (action.type === "gauge") this.#activeId = action.id ?? "";
    this.host.send(action);
    this.draw();
  };

  /**
   * @param {string} id
   * @param {number} notch
   */
  hold = (id, notch) => {
    if (this.#held?.id !== id) {
      this.release();
      this.host.grab?.(id);
    }
    this.#held = { id, notch };
    if (this.#activeId === id) return this.#redraw();
    this.#activeId = id;
    this.element.classList.add("used");
    if (this.sliders.get(id)?.spec.isSpare) this.#arrangeSliders();
    this.#chooseRows();
  };

  /** @type {(id: string, notch: number) => void} The same for a hand, which ends any play. */
  #take = (id, notch) => (this.#player.stop(), this.hold(id, notch));

  release = () => {
    this.#player.stop();
    if (!this.#held) return;
    const { id, notch } = this.#held;
    this.#held = null;
    this.send({
      type: "move",
      id,
      value: String(this.sliders.get(id)?.spec.notches[notch] ?? "off"),
    });
    this.#showSliders();
  };

  /** @param {string} [id] The slider to play or pause; by default, the one last used. */
  play = (id = this.active?.spec.id) => {
    const slider = this.sliders.get(id ?? "");
    const wasPlaying = this.#player.isPlaying && this.#held?.id === id;
    this.release();
    if (!slider || wasPlaying) return;
    const from = slider.range.valueAsNumber;
    this.hold(slider.spec.id, from);
    this.#player.start({
      owner: slider.play,
      seconds: SECONDS_PER_ORBIT,
      stills: 6,
      onPhase: (phase) => this.hold(slider.spec.id, swing(phase, from, slider.spec.notches.length)),
      onStop: this.release,
    });
  };

  /** Let go of the slider in hand without moving it. */
  abandon() {
    this.#held = null;
    this.draw();
  }

  /**
   * Take an action that sets sliders. If only one of them has far to go, it is seen to travel.
   * @param {Record<string, number | null>} values By slider.
   * @param {Action} action
   */
  glide(values, action) {
    this.release();
    const moving = [...this.sliders.values()].filter(
      (slider) => slider.nearest(values[slider.spec.id]) !== slider.range.valueAsNumber,
    );
    const underWay = new AbortController();
    const arrive = () => {
      underWay.abort();
      this.#held = null;
      this.send(action);
    };
    if (moving.length !== 1) return arrive();
    const [slider] = moving;
    const [id, from, to] = [
      slider.spec.id,
      slider.range.valueAsNumber,
      slider.nearest(values[slider.spec.id]),
    ];
    /** @param {number} phase */
    const onPhase = (phase) =>
      this.hold(id, Math.round(from + ((to - from) * (1 - Math.cos(Math.PI * phase))) / 2));
    // A report that follows a click elsewhere on the page would make Streamlit drop that click.
    /** @param {Event} event */
    const hurry = (event) =>
      event.composedPath().includes(this.element.closest(".course") ?? this.element) ||
      this.#player.stop();
    for (const type of ["pointerdown", "keydown"])
      document.addEventListener(type, hurry, { capture: true, signal: underWay.signal });
    this.hold(id, from);
    this.#player.start({
      owner: slider.play,
      seconds: SECONDS_PER_GLIDE,
      stills: 1,
      once: true,
      onPhase,
      onStop: arrive,
    });
  }

  /** The slider that was last used, or else the first. */
  get active() {
    return this.sliders.get(this.#activeId) ?? this.sliders.get(this.scene.sliders[0]?.id);
  }

  /** Draw at once. */
  draw() {
    const { moved, isKnown } = this.#moves();
    const numbers = isKnown ? lookUp(this.scene, moved) : null;
    this.#numbers = numbers ?? this.#numbers;
    for (const [id, slider] of this.sliders)
      if (isKnown || moved.has(id)) slider.draw(moved.get(id));
    for (const picture of [this.device, this.cycles, this.chip, this.figures, this.#boards])
      picture.draw(this.#numbers);
    this.groups.draw(numbers);
    write(
      this.#notices,
      numbers ? this.scene.notices.map((notice) => sentence(notice, numbers)).join("") : "",
    );
    assign(this.element, { "aria-busy": String(this.host.waiting.length > 0 && !this.host.grab) });
    this.element.classList.toggle("stale", !numbers);
  }

  #redraw = () => {
    if (this.#request) return;
    this.#request = requestAnimationFrame(() => {
      this.#request = 0;
      this.draw();
    });
  };

  /** The notches that sliders have been moved to, and whether nothing else has been done. */
  #moves() {
    /** @type {Map<string, number>} */
    const moved = new Map();
    let isKnown = true;
    for (const { type, id = "", value } of this.host.waiting) {
      const notches = type === "move" ? this.sliders.get(id)?.spec.notches : undefined;
      const notch = notches?.findIndex((x) => String(x ?? "off") === value) ?? -1;
      if (notch >= 0) moved.set(id, notch);
      else isKnown &&= MOVE_NO_NUMBER.includes(type);
    }
    if (this.#held) moved.set(this.#held.id, this.#held.notch);
    return { moved, isKnown };
  }

  #showSliders() {
    const { sliders, colours } = this.scene;
    const hands = { hold: this.#take, release: this.release, play: this.play, send: this.send };
    const shown = sliders.map((spec) => {
      const slider = this.sliders.get(spec.id) ?? new Slider(spec, hands);
      slider.show(spec, colours, !this.host.grab);
      return slider;
    });
    // Nothing may shift under a pointer in mid-drag. The release comes back here.
    if (this.#held && !this.#player.isPlaying) return;
    this.sliders = new Map(shown.map((slider) => [slider.spec.id, slider]));
    this.#arrangeSliders();
  }

  #arrangeSliders() {
    const every = [...this.sliders.values()];
    const shown = every.filter(({ spec }) => !spec.isSpare);
    const home = this.scene.console ? this.console : this.scene.desk ? this.desk : null;
    if (!home)
      return arrange(
        this.#strip,
        shown.map((slider) => slider.element),
      );
    const inHand = every.filter(({ spec }) => spec.isSpare && spec.id === this.#activeId);
    const gauges = inHand.length ? inHand : shown.filter(({ spec }) => spec.kind === "gauge");
    arrange(
      home.gauges,
      gauges.map((slider) => slider.element),
    );
    arrange(
      home.errors,
      shown.filter(({ spec }) => spec.kind !== "gauge").map((slider) => slider.element),
    );
    if (home === this.desk) this.desk.direction.value = gauges[0].spec.id;
  }

  /** With few sliders, the rows suit them all, and so none comes or goes in a drag. */
  #chooseRows = () => {
    const { sliders, grid, isBrief } = this.scene;
    const active = sliders.find(({ id }) => id === this.active?.spec.id);
    const inUse =
      isBrief || sliders.length <= FEW_SLIDERS ? sliders.filter((spec) => !spec.isSpare) : [active];
    const sizes = reach(this.scene, [grid, ...inUse.map((spec) => spec?.table)]);
    const drawn = this.device.show(
      this.scene,
      inUse.filter((spec) => !!spec),
      this.#pointed?.id,
    );
    this.groups.show(this.scene, sizes, this.#pointed, drawn);
    this.cycles.light(this.#pointed?.rates);
    this.figures.light(this.#pointed?.operations ?? null);
    this.draw();
  };

  /** @type {(row: RowSpec, isPointed: boolean) => void} */
  #point = (row, isPointed) => {
    if (isPointed === (row.id === this.#pointed?.id)) return;
    this.#pointed = isPointed ? row : null;
    // A row loses focus while it is being taken away, which is no moment to rearrange the rest.
    queueMicrotask(this.#chooseRows);
  };
}

/**
 * @param {Notice} notice
 * @param {Numbers} numbers
 */
function sentence({ text, flags }, numbers) {
  const names = flags.filter(({ at }) => numbers[at] > 0.5).map(({ name }) => name);
  return names.length ? `${text.replace("{}", listed(names))} ` : "";
}
