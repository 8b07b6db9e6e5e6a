/**
 * Slides in an exported file. fogi_ui/stage/standalone.py writes it.
 * @import { Action, PanelClasses, Scene } from "../runtime/types.js"
 */

import { Stage } from "../runtime/stage.js";
import { Memory, data } from "./memory.js";
import { Presenter } from "./presenter.js";

/** A memory that tells of each move of a slider. */
class Watched extends Memory {
  onMove = () => {};

  /** @param {Action} action */
  send(action) {
    super.send(action);
    if (action.type === "move") this.onMove();
  }
}

/** @type {(moves: Scene["moves"]) => number} */
const countSets = (moves) => moves.filter(({ verb }) => verb === "set").length;

/** @param {PanelClasses} panelClasses */
export default function start(panelClasses) {
  /** @type {Scene[][]} Each slide at first, and then after each of its "set" moves. */
  const slides = data;
  const memory = new Watched();
  const presenter = new Presenter(new Stage(memory, slides[0][0], panelClasses), turnTo, true);
  let [index, stop] = [0, 0];
  // Where the app would compute the scene that a "set" move leads to, the file holds it ready.
  memory.onMove = () => {
    const played = countSets(presenter.stage.scene.moves) - countSets(presenter.moves.coming);
    if (played !== stop && played < slides[index].length) show(played, { keepsCamera: true });
  };
  document.body.append(presenter.element);
  turnTo(0);

  /** @param {number} wanted */
  function turnTo(wanted) {
    index = wanted;
    show(0, { keepsCamera: false });
  }

  /**
   * @param {number} wanted
   * @param {{keepsCamera: boolean}} options
   */
  function show(wanted, options) {
    stop = wanted;
    presenter.stage.show(memory.begin(slides[index][stop], options));
    presenter.show(index, slides.length);
  }
}
