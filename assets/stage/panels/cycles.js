/**
 * @import { BarsSpec } from "../drawing/bars.js"
 * @import { Hands, Scene } from "../runtime/types.js"
 */

import { BarsPanel } from "../drawing/bars.js";
import { arrange, assign, button, make } from "../drawing/dom.js";

/** Two qubits: each gate's errors in its cycles and, in the Explorer, the choice of gates. */
export default class Cycles extends BarsPanel {
  #gates = make("div", {
    class: "tools modes",
    role: "group",
    "aria-label": "Gates in the picture",
  });
  /** @type {Map<string, HTMLElement>} By gate. The one for no gate leaves the choice to the app. */
  #buttons = new Map();

  /** @param {Hands} hands */
  constructor(hands) {
    super(hands);
    this.send = hands.send;
    this.element.classList.add("cycles");
    this.element.prepend(this.#gates);
  }

  /**
   * @param {BarsSpec & {gates: {name: string, isChosen: boolean}[]}} spec
   * @param {Scene} scene
   */
  show(spec, scene) {
    super.show(spec, scene);
    const choices = [
      { name: "", isChosen: !spec.gates.some(({ isChosen }) => isChosen) },
      ...spec.gates,
    ];
    arrange(
      this.#gates,
      choices.map(({ name, isChosen }) => this.#button(name, isChosen)),
    );
    this.#gates.hidden = !scene.isEditable;
  }

  /**
   * @param {string} gate
   * @param {boolean} isChosen
   */
  #button(gate, isChosen) {
    const choose = () => this.send({ type: "cycles", id: gate });
    const element = this.#buttons.get(gate) ?? button(gate || "Where the error is", choose);
    this.#buttons.set(gate, element);
    assign(element, {
      "aria-pressed": String(isChosen),
      title: gate && `Show every cycle of ${gate}`,
    });
    return element;
  }
}
