/**
 * Slides in an exported file. fogi_ui/stage/standalone.py writes it.
 * @import { PanelClasses, Scene } from "../runtime/types.js"
 */

import { Stage } from "../runtime/stage.js";
import { Memory, data } from "./memory.js";
import { Presenter } from "./presenter.js";

/** @param {PanelClasses} panelClasses */
export default function start(panelClasses) {
  /** @type {Scene[]} */
  const scenes = data;
  const memory = new Memory();
  const presenter = new Presenter(new Stage(memory, scenes[0], panelClasses), turnTo, true);
  document.body.append(presenter.element);
  turnTo(0);

  /** @param {number} index */
  function turnTo(index) {
    presenter.stage.show(memory.begin(scenes[index]));
    presenter.show(index, scenes.length);
  }
}
