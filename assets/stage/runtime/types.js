/**
 * The scene that Python sends (see fogi_ui/stage), and what the stage sends back.
 *
 * “The numbers” are one flat list of every number on show. A field that holds a place, or a list of
 * places, says where its own stand in that list.
 *
 * @typedef {ArrayLike<number>} Numbers
 * @typedef {number[]} Vector
 *
 * @typedef {object} Table A sweep, as the columns that differ from the scene's numbers.
 * @property {number} count
 * @property {number[]} places
 * @property {number[]} sources For each place, its column in `data`.
 * @property {string} data Base64 of 32-bit floats, column after column.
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
 * @property {boolean} isSpare It shows only while a drag in the picture holds it.
 * @property {number | null} value Null is "off".
 * @property {(number | null)[]} notches
 * @property {Table | null} table
 *
 * @typedef {{title: string, note: string, operations: string[]}} Heading
 * @typedef {Heading & {kind: "gate", target: Vector, ellipsoid: number[], axis: number[]}} GateFigure
 * @typedef {Heading & {kind: "spam", target: Vector, state: number[], effects: number[]}} SpamFigure
 * @typedef {{gate: string, axis: Vector, angle: number}} Step
 * @typedef {Heading & {kind: "circuit", colour: string, steps: Step[], path: number[],
 *   gauge: number[], readouts: number[][]}} CircuitFigure
 * @typedef {GateFigure | SpamFigure | CircuitFigure} Figure
 *
 * @typedef {object} Readout How to read one number.
 * @property {string} id
 * @property {number} at
 * @property {number} full The value that fills its bar.
 * @property {string[]} operations
 * @property {number} [doubt] For a FOGI value, the most that second order adds to it.
 * @property {number} [degrees] For a FOGI value, its factor if it is shown as an angle.
 *
 * @typedef {object} RowWords
 * @property {string} html
 * @property {number} [ghost] The place of its value at zero gauge.
 * @property {boolean} [isShare] It is written as a percentage.
 * @property {string[]} [rates] The labels of the rates that it is made of.
 * @property {string} [hint]
 * @property {string} [formula] HTML.
 * @property {number} [rate] The place of the formula's value in this gauge, second order included.
 * @property {number} [drift]
 * @typedef {Readout & RowWords} RowSpec
 *
 * @typedef {object} Section
 * @property {"blame" | "rates" | "infidelity" | "fogi" | "probabilities"} kind
 * @property {string} title
 * @property {RowSpec[]} rows
 * @property {boolean} isNamed An author has chosen its rows, and so they show even at zero.
 * @property {number} most The number on show until it is unfolded.
 * @property {number} total The number that exist, which may be more than were sent.
 *
 * @typedef {{kind: "rates" | "fogi" | "probabilities", title: string, sections: Section[]}} Group
 * @typedef {{text: string, flags: {name: string, at: number}[]}} Notice
 *
 * @typedef {object} ConsoleSpec The whole Explorer's controls around its sliders.
 * @property {string} mode
 * @property {Record<string, string>} modes
 * @property {string} group
 * @property {{name: string, used: boolean}[]} groups
 * @property {boolean} allGauges
 * @property {number} directions
 * @property {number} hiddenGauges Coefficients that are not zero and have no slider on show.
 * @property {boolean} isGauged
 * @property {{id: string, name: string}[]} operations
 *
 * @typedef {{id: string, title: string}} Choice
 * @typedef {object} DeskSpec The first screen's controls around its sliders.
 * @property {Choice[]} gauges
 * @property {Choice[]} errors
 * @property {number} hiddenErrors Errors that are set and have no slider on show.
 * @property {boolean} isGauged
 * @property {boolean} isLoose The errors are tiny on their sliders.
 *
 * @typedef {object} Scene
 * @property {string} title
 * @property {string} caption
 * @property {string} circuit
 * @property {string} circuitHtml
 * @property {Record<string, string>} colours By operation.
 * @property {{gates: number, spam: number}} lens The factors by which errors are drawn.
 * @property {number} scale
 * @property {boolean} isBrief It has few sliders and few rows, which do not come and go.
 * @property {boolean} hasDetail Its FOGI values open with their formulas and drifts.
 * @property {import("../panels/device/types.js").DeviceSpec | null} device
 * @property {import("../panels/cycles.js").CyclesSpec | null} cycles
 * @property {import("../panels/chip.js").ChipSpec} [chip] It stands on the Processor page, and in lessons on a chip.
 * @property {import("../panels/boards.js").BoardsSpec} boards
 * @property {Figure[]} figures
 * @property {number} extent How far from its centre anything in a sphere is drawn, in radii.
 * @property {Group[]} groups
 * @property {Notice[]} notices
 * @property {number[]} numbers
 * @property {SliderSpec[]} sliders
 * @property {Table} [grid] The numbers at every pair of notches of the two sliders.
 * @property {boolean} [isInset] It is a picture with a slider beneath, inside another page.
 * @property {ConsoleSpec} [console] It stands in the whole Explorer.
 * @property {DeskSpec} [desk] It stands on the first screen.
 * @property {{id: string, name: string, address: string} | null} [film] A file for the browser to save.
 * @property {import("../hosts/lesson.js").StepSpec} [step] It stands beside a step of a lesson.
 * @property {import("../hosts/course.js").CourseSpec} [course]
 * @property {{index: number, count: number, isAlone: boolean}} [slide] It is presented.
 *
 * @typedef {{type: string, id?: string, value?: string}} Action
 *
 * @typedef {object} Host Whatever stands behind the stage.
 * @property {Action[]} waiting The actions that the scene does not yet reflect.
 * @property {(action: Action) => void} send
 * @property {(id: string) => void} [grab] Hears that a slider has begun to move.
 *
 * @typedef {Record<string, string | number | boolean | undefined>} Attributes
 * @typedef {[tag: string, attributes: Attributes, text?: string]} Shape One SVG element.
 */

export {};
