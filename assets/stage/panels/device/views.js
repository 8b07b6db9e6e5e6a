/**
 * @import { Viewpoint } from "../../drawing/camera.js"
 * @import { Hands } from "../../runtime/types.js"
 */

import { Camera, readViewpoint, writeViewpoint } from "../../drawing/camera.js";
import { assign, button, make } from "../../drawing/dom.js";
import { Player, eased } from "../../runtime/player.js";

/** @type {Record<string, Viewpoint>} From above, X points right and Y up, as on paper. */
const NAMED = {
  "3D": { azimuth: 0.66, elevation: 0.5 },
  Above: { azimuth: -Math.PI / 2, elevation: Math.PI / 2 },
  Side: { azimuth: 0, elevation: 0 },
};
const SECONDS_PER_FLIGHT = 0.6;

/** The device's camera, with its buttons. Where it comes to rest is part of the scene. */
export class Views {
  camera = new Camera(NAMED["3D"]);
  /** Where the camera is, or is flying to, as a view stores it. */
  #view = "3D";
  #flight = new Player();

  /** @param {Hands} hands */
  constructor(hands) {
    this.hands = hands;
    this.buttons = Object.keys(NAMED).map((name) => button(name, () => this.#flyTo(name)));
    this.element = make(
      "div",
      { class: "modes", role: "group", "aria-label": "View" },
      ...this.buttons,
    );
  }

  /** @param {string} stored The scene's camera. A turn that is still on its way there counts. */
  show(stored) {
    const view = this.hands.host.waiting.findLast(({ type }) => type === "camera")?.value ?? stored;
    if (view === this.#view) return;
    this.#flight.stop();
    this.camera.moveTo(NAMED[view] ?? readViewpoint(view));
    this.#view = view;
  }

  draw() {
    Object.values(NAMED).forEach((viewpoint, i) => {
      assign(this.buttons[i], { "aria-pressed": String(viewpoint === this.camera.viewpoint) });
    });
  }

  /** Tell the scene where a hand has turned the camera to. */
  rest = () => this.#report(writeViewpoint(this.camera.viewpoint));

  /** @param {string} view */
  #report(view) {
    this.#view = view;
    this.hands.send({ type: "camera", value: view });
  }

  /** @param {string} name */
  #flyTo(name) {
    this.#flight.stop();
    const [from, goal] = [this.camera.viewpoint, NAMED[name]];
    const turn = goal.azimuth - from.azimuth;
    const shortest = Math.atan2(Math.sin(turn), Math.cos(turn));
    /** @param {Viewpoint} viewpoint */
    const reach = (viewpoint) => {
      this.camera.moveTo(viewpoint);
      this.hands.redraw();
    };
    /** @param {number} phase */
    const onPhase = (phase) =>
      reach({
        azimuth: from.azimuth + eased(phase) * shortest,
        elevation: from.elevation + eased(phase) * (goal.elevation - from.elevation),
      });
    this.#flight.start({
      owner: this.element,
      seconds: SECONDS_PER_FLIGHT,
      stills: 1,
      once: true,
      onPhase,
      onStop: () => reach(goal),
    });
    this.#report(name);
  }
}
