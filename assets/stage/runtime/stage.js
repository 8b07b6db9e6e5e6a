/** @import { Action, Hands, Host, Mark, Numbers, Panel, PanelClasses, Readout, Scene } from "./types.js" */

import { Console } from "../controls/console.js";
import { Desk } from "../controls/desk.js";
import { FigureMenu } from "../controls/saving.js";
import { Slider, Strip } from "../controls/sliders.js";
import { assign } from "../drawing/dom.js";
import { Layout } from "./layout.js";
import { Notices } from "./notices.js";
import { lookUp, reach, waitingMoves } from "./numbers.js";
import { Player, eased, swing } from "./player.js";

const SECONDS_PER_ORBIT = 5;
const SECONDS_PER_GLIDE = 0.9;
const FEW_SLIDERS = 4;

/**
 * Sliders and panels. It shows the numbers for the scene plus the moves that the scene does not yet
 * reflect. Where it does not hold them, it marks what it shows as stale until it does.
 */
export class Stage {
  /** @type {Map<string, Slider>} */
  sliders = new Map();
  /** @type {Map<string, Panel>} Each outlives its scene, and so keeps its focus and its folds. */
  #built = new Map();
  /** @type {Map<string, FigureMenu>} By panel. */
  #menus = new Map();
  /** @type {Panel[]} */
  #panels = [];
  /** @type {Map<string, number>} The notch of each slider that is being dragged or played. */
  #held = new Map();
  /** The slider that was last used. The rows on show are those that it moves most. */
  #activeId = "";
  /** @type {Readout | null} */
  #pointed = null;
  /** @type {Numbers} */
  #numbers = [];
  #request = 0;
  #player = new Player();

  /**
   * @param {Host} host
   * @param {Scene} scene
   * @param {PanelClasses} panelClasses
   */
  constructor(host, scene, panelClasses) {
    this.host = host;
    this.scene = scene;
    this.panelClasses = panelClasses;
    /** @type {Hands} */
    this.hands = {
      host,
      send: this.send,
      hold: this.#take,
      release: this.release,
      play: this.play,
      point: this.#point,
      refocus: this.#refocus,
      redraw: this.#redraw,
    };
    if (scene.console || scene.desk) {
      this.editors = { console: new Console(this.send), desk: new Desk(this.send) };
    }
    this.strip = new Strip();
    this.notices = new Notices(this.hands);
    this.layout = new Layout(this.notices.element);
    this.element = this.layout.element;
    this.show(scene);
  }

  /** What holds the sliders. */
  get #controls() {
    if (!this.editors) return this.strip;
    return this.scene.console ? this.editors.console : this.editors.desk;
  }

  /** The slider that was last used, or else the first. */
  get active() {
    return this.sliders.get(this.#activeId) ?? this.sliders.get(this.scene.sliders[0]?.id);
  }

  /** @param {Scene} scene */
  show(scene) {
    if (scene.title !== this.scene.title) this.#activeId = "";
    this.#activeId = scene.figure?.slider ?? this.#activeId;
    this.scene = scene;
    this.#numbers = scene.numbers;
    const drawn = scene.panels.filter(({ name }) => name === (scene.figure?.panel ?? name));
    const placed = drawn.map(({ name, place, spec }) => ({
      panel: this.#panel(name),
      place,
      spec,
    }));
    this.#panels = placed.map(({ panel }) => panel);
    this.layout.show(scene, placed, this.#controls);
    this.#controls.show(scene);
    this.#showSliders();
    this.notices.show(scene);
    const shown = scene.figure ? { ...scene, isEditable: false } : scene;
    for (const { panel, spec } of placed) panel.show(spec, shown);
    if (this.host.isLive && !scene.slide) drawn.forEach(({ name }) => this.#offerFigure(name));
    this.#refocus();
  }

  /** @param {Action} action */
  send = (action) => {
    this.#player.stop();
    if (action.type === "gauge") this.#activeId = action.id ?? "";
    this.host.send(action);
    this.draw();
  };

  /** @param {Record<string, number>} notches Those of one slider, or of two that are crossed. */
  hold(notches) {
    const ids = Object.keys(notches);
    if (ids.some((id) => !this.#held.has(id))) {
      this.release();
      this.host.grab?.(ids);
    }
    this.#held = new Map(Object.entries(notches));
    if (this.#activeId === ids[0]) return this.#redraw();
    this.#activeId = ids[0];
    this.element.classList.add("used");
    if (this.active?.spec.isSpare) this.#arrangeSliders();
    this.#refocus();
  }

  /** @param {Record<string, number>} notches A hand that takes hold of a slider ends any play. */
  #take = (notches) => {
    this.#player.stop();
    this.hold(notches);
  };

  release = () => {
    this.#player.stop();
    const [first, second] = [...this.#held].map(([id, notch]) => ({
      type: "move",
      id,
      value: String(this.sliders.get(id)?.spec.notches[notch] ?? "off"),
    }));
    if (!first) return;
    this.#held = new Map();
    this.send(second ? { ...first, with: second } : first);
    this.#showSliders();
  };

  /** Let go of the slider in hand without moving it. */
  abandon() {
    this.#held = new Map();
    this.draw();
  }

  get isPlaying() {
    return this.#player.isPlaying;
  }

  /**
   * @param {string} [id] The slider to play or pause; by default, the one last used.
   * @param {{goesHome?: boolean}} [options] Whether it ends where it began, not where it is stopped.
   */
  play = (id = this.active?.spec.id ?? "", { goesHome = false } = {}) => {
    const slider = this.sliders.get(id);
    const wasPlaying = this.#player.isPlaying && this.#held.has(id);
    this.release();
    if (!slider || wasPlaying) return;
    const from = slider.range.valueAsNumber;
    this.hold({ [id]: from });
    this.#player.start({
      owner: slider.play,
      seconds: SECONDS_PER_ORBIT,
      stills: 6,
      onPhase: (phase) => this.hold({ [id]: swing(phase, from, slider.spec.notches.length) }),
      onStop: goesHome ? () => this.abandon() : this.release,
    });
  };

  /**
   * Take an action that sets sliders. If only one of them has far to go, it is seen to travel.
   * @param {Record<string, number | null>} values By slider.
   * @param {Action} action
   */
  glide(values, action) {
    this.release();
    /** @param {Slider} slider */
    const goalOf = (slider) => slider.nearest(values[slider.spec.id]);
    const moving = [...this.sliders.values()].filter(
      (slider) => goalOf(slider) !== slider.range.valueAsNumber,
    );
    const underWay = new AbortController();
    const arrive = () => {
      underWay.abort();
      this.#held = new Map();
      this.send(action);
    };
    if (moving.length !== 1) return arrive();
    const [slider] = moving;
    const [id, from, to] = [slider.spec.id, slider.range.valueAsNumber, goalOf(slider)];
    // A report that follows a click elsewhere on the page would make Streamlit drop that click.
    /** @param {Event} event */
    const hurry = (event) => {
      const home = this.element.closest(".course") ?? this.element;
      if (!event.composedPath().includes(home)) this.#player.stop();
    };
    for (const type of ["pointerdown", "keydown"]) {
      document.addEventListener(type, hurry, { capture: true, signal: underWay.signal });
    }
    this.hold({ [id]: from });
    this.#player.start({
      owner: slider.play,
      seconds: SECONDS_PER_GLIDE,
      stills: 1,
      once: true,
      onPhase: (phase) => this.hold({ [id]: Math.round(from + (to - from) * eased(phase)) }),
      onStop: arrive,
    });
  }

  /** @param {Mark[]} marks Points that a question offers. They stay until others are offered. */
  offer(marks) {
    for (const panel of this.#built.values()) panel.offer?.(marks);
    this.#redraw();
  }

  /** Draw at once. */
  draw() {
    const { moved, isKnown } = waitingMoves(this.scene, this.host.waiting);
    for (const [id, notch] of this.#held) moved.set(id, notch);
    const numbers = isKnown ? lookUp(this.scene, moved) : null;
    this.#numbers = numbers ?? this.#numbers;
    for (const [id, slider] of this.sliders) {
      if (isKnown || moved.has(id)) slider.draw(moved.get(id));
    }
    this.notices.draw(this.#numbers);
    for (const panel of this.#panels) panel.draw(this.#numbers, !numbers);
    assign(this.element, { "aria-busy": String(this.host.isLive && this.host.waiting.length > 0) });
    this.element.classList.toggle("stale", !numbers);
  }

  #redraw = () => {
    if (this.#request) return;
    this.#request = requestAnimationFrame(() => {
      this.#request = 0;
      this.draw();
    });
  };

  /** @param {string} name */
  #panel(name) {
    const PanelClass = this.panelClasses.get(name);
    if (!PanelClass) throw new Error(`No module draws the panel “${name}”.`);
    const panel = this.#built.get(name) ?? new PanelClass(this.hands);
    assign(panel.element, { "data-panel": name });
    this.#built.set(name, panel);
    return panel;
  }

  /** @param {string} name A panel, which gets a menu if it is a figure. */
  #offerFigure(name) {
    const { element } = this.#panel(name);
    if (!element.matches(".picture, .matrices")) return;
    const menu = this.#menus.get(name) ?? new FigureMenu(this, name, element);
    this.#menus.set(name, menu);
    menu.show();
  }

  #showSliders() {
    const shown = this.scene.sliders.map((spec) => {
      const slider = this.sliders.get(spec.id) ?? new Slider(spec, this.hands);
      slider.show(spec, this.scene.colours);
      return slider;
    });
    // Nothing may shift under a pointer in mid-drag. The release comes back here.
    if (this.#held.size > 0 && !this.#player.isPlaying) return;
    this.sliders = new Map(shown.map((slider) => [slider.spec.id, slider]));
    this.#arrangeSliders();
  }

  #arrangeSliders() {
    const every = [...this.sliders.values()];
    this.#controls.place(every.filter(({ spec }) => !spec.isSpare || spec.id === this.#activeId));
  }

  /** With few sliders, the rows suit them all, and so none comes or goes in a drag. */
  #refocus = () => {
    const { sliders, grid, isBrief } = this.scene;
    const slider = this.active?.spec.id ?? "";
    const areFew = isBrief || sliders.length <= FEW_SLIDERS;
    const inUse = sliders.filter(({ id, isSpare }) => (areFew ? !isSpare : id === slider));
    const sizes = reach(this.scene, [grid?.table, ...inUse.map(({ table }) => table)]);
    for (const panel of this.#panels) panel.focus?.({ slider, pointed: this.#pointed, sizes });
    this.draw();
  };

  /** @type {Hands["point"]} */
  #point = (row, isPointed) => {
    if (isPointed === (row.id === this.#pointed?.id)) return;
    this.#pointed = isPointed ? row : null;
    // A row loses focus while it is being taken away, which is no moment to rearrange the rest.
    queueMicrotask(this.#refocus);
  };
}
