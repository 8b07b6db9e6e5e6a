/**
 * Slides in an exported file. fogi_ui/stage/standalone.py writes it.
 * @import { Scene } from "../runtime/types.js"
 */

import { Presenter } from "./presenter.js";
import { Stage } from "../runtime/stage.js";
import { Memory, data } from "./memory.js";

/** @type {Scene[]} */
const scenes = data;
const memory = new Memory();
const presenter = new Presenter(new Stage(memory, scenes[0]), turnTo, true);
document.body.append(presenter.element);
turnTo(0);

/** @param {number} index */
function turnTo(index) {
  presenter.stage.show(memory.begin(scenes[index]));
  presenter.show(index, scenes.length);
}
