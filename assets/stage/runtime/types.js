/**
 * The scene that Python sends (see fogi_ui/stage/scene.py), what the stage sends back, and what it
 * asks of a panel and of a host.
 *
 * “The numbers” are one flat list of every number on show. A field that holds a place, or a list of
 * places, says where its own stand in that list.
 *
 * @typedef {ArrayLike<number>} Numbers
 * @typedef {number[]} Vector
 * @typedef {Record<string, string | number | boolean | undefined>} Attributes
 * @typedef {[tag: string, attributes: Attributes, text?: string]} Shape One SVG element.
 */

/**
 * @typedef {object} Scene
 * @property {string} title
 * @property {string} caption
 * @property {string} notes A speaker's.
 * @property {import("../hosts/moves.js").Move[]} moves
 * @property {string} warning Why all of its numbers are in doubt, if they are.
 * @property {Record<string, string>} colours By operation.
 * @property {boolean} isBrief It has few rows, which do not come and go.
 * @property {{name: string, place: Place, spec: any}[]} panels
 * @property {string[]} excuses Why some panels that were asked for are not shown.
 * @property {import("./notices.js").Notice[]} notices
 * @property {number[]} numbers
 * @property {SliderSpec[]} sliders
 * @property {{sliders: string[], table: Table}} [grid] Two or three sliders' notches, crossed.
 * @property {boolean} [isEditable] It is the visitor's own, so panels offer to change it.
 * @property {string} [result] The name under which Python has kept it, to save its data.
 * @property {{panel: string, slider?: string}} [figure] Only this panel is drawn, for a paper.
 * @property {boolean} [isInset] It is a picture with a slider beneath, inside another page.
 * @property {import("../controls/console.js").ConsoleSpec} [console] In the whole Explorer.
 * @property {import("../controls/desk.js").DeskSpec} [desk] On the first screen.
 * @property {import("../hosts/lesson.js").StepSpec} [step] It stands beside a step of a lesson.
 * @property {import("../hosts/course.js").CourseSpec} [course]
 * @property {{index: number, count: number, isAlone: boolean}} [slide] It is presented.
 *
 * @typedef {"picture" | "board" | "wide" | "rows"} Place A panel's part of the stage.
 *
 * @typedef {object} SliderSpec
 * @property {string} id
 * @property {"gauge" | "rate" | "fogi" | "noise"} kind
 * @property {string} name For screen readers, such as "Gauge h_Z".
 * @property {string} title
 * @property {string} operation
 * @property {string} symbol HTML.
 * @property {string} unit
 * @property {number} factor What its value is multiplied by to be shown in that unit.
 * @property {boolean} isSpare It shows only while a drag in a picture holds it.
 * @property {number | null} value Null is "off".
 * @property {(number | null)[]} notches
 * @property {Table | null} table
 *
 * @typedef {object} Table A sweep, as the columns that differ from the scene's numbers.
 * @property {number} count
 * @property {number[]} places
 * @property {number[]} sources For each place, its column in `data`.
 * @property {string} data Base64 of 32-bit floats, column after column.
 *
 * @typedef {object} Readout How to read one number.
 * @property {string} id
 * @property {number} at
 * @property {number} full The value that fills its bar.
 * @property {string[]} operations
 * @property {string[]} [rates] The labels of the rates that it is made of.
 * @property {boolean} [isBlame] It tells how far its operation looks from its target.
 * @property {number} [doubt] For a FOGI value, the most that higher orders add to it.
 * @property {number} [degrees] For a FOGI value, its factor if it is shown as an angle.
 *
 * @typedef {object} Featured The ids of the FOGI values that a scene is about.
 * @property {string[]} always
 * @property {Record<string, string>} bySlider The one that each error's slider moves most.
 */

/**
 * @typedef {object} Panel The default export of a module in ../panels is a class of these.
 * @property {HTMLElement} element
 * @property {HTMLElement} [tool] For rows, a control in the heading of their card.
 * @property {(spec: any, scene: Scene) => void} show Builds what Python has described.
 * @property {(focus: Focus) => void} [focus] Hears what the reader attends to.
 * @property {(marks: Mark[]) => void} [offer] Shows points that the reader can mark.
 * @property {(numbers: Numbers, areStale: boolean) => void} draw Runs in every frame of a drag.
 *   Stale numbers are the last known ones, while Python computes the next.
 *
 * @typedef {Map<string, new (hands: Hands) => Panel>} PanelClasses By name.
 *
 * @typedef {object} Mark
 * @property {string} letter
 * @property {Vector} point
 * @property {boolean} isMarked
 * @property {boolean} hasLine Its orbit is drawn, now that the question has been answered.
 * @property {() => void} toggle
 *
 * @typedef {object} Focus
 * @property {string} slider The id of the one that was last used.
 * @property {Readout | null} pointed The row that is pointed at.
 * @property {number[]} sizes How large each number can get on the sliders in use.
 *
 * @typedef {object} Hands What panels and controls can do.
 * @property {Host} host
 * @property {(action: Action) => void} send
 * @property {(notches: Record<string, number>) => void} hold Moves one or two sliders, by id.
 * @property {() => void} release
 * @property {(id: string) => void} play
 * @property {(row: Readout, isPointed: boolean) => void} point
 * @property {() => void} refocus Has every panel choose again what it shows.
 * @property {() => void} redraw
 *
 * @typedef {object} Action
 * @property {string} type
 * @property {string} [id]
 * @property {string} [value]
 * @property {Action} [with] A second one, which is part of the same step.
 *
 * @typedef {object} Host Whatever stands behind the stage.
 * @property {boolean} isLive Whether Python is there to compute new scenes.
 * @property {Action[]} waiting The actions that the scene does not yet reflect.
 * @property {(action: Action) => void} send
 * @property {(ids: string[]) => void} [grab] Hears that some sliders have begun to move.
 * @property {Promise<unknown>} [libraries] Settles once the panels' libraries have loaded.
 */

export {};
