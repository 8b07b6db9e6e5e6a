/**
 * A step's question, as fogi_ui/views/learn/questions sends it. Python has typeset its texts. In a
 * problem set it has only the fields that sealing.py names, and is never judged or solved.
 * @import { Stage } from "../../runtime/stage.js"
 * @import { Vector } from "../../runtime/types.js"
 *
 * @typedef {{text: string, isRight: boolean, why: string}} Option
 * @typedef {{kind: "predict", prompt: string, options: Option[]}} PredictSpec
 * @typedef {{kind: "mark", prompt: string, options: (Option & {point: Vector})[]}} MarkSpec
 * @typedef {{kind: "move", prompt: string, goals: Record<string, (number | null)[]>}} MoveSpec
 *   Each slider's goal is a stretch, from one value to another. Null is "off".
 *
 * @typedef {object} AnswerSpec
 * @property {"answer"} kind
 * @property {string} prompt It is empty if the step's opening text asks the question.
 * @property {"°" | "rad" | "%" | ""} unit
 * @property {boolean} isCount
 * @property {number} value In that unit.
 * @property {number} leeway How far from it an answer may be.
 * @property {string} solution
 *
 * @typedef {Record<string, number>} Terms Coefficients, by the labels of rates or of gauges.
 * @typedef {object} CombinationSpec
 * @property {"combination"} kind
 * @property {string} prompt
 * @property {string[]} rates The labels of all of them.
 * @property {string} example One of those.
 * @property {Terms} terms The answer, up to a factor.
 * @property {boolean} isOpen Whether the answer may hold other rates too.
 * @property {Record<string, Terms>} action The gauge action: how each gauge shifts each rate.
 * @property {Record<string, string>} gauges The name of each, as HTML.
 * @property {string} solution
 *
 * @typedef {PredictSpec | MarkSpec | AnswerSpec | CombinationSpec | MoveSpec} Question
 *
 * @typedef {object} Room What a question can reach.
 * @property {Stage} stage
 * @property {() => void} changed Says that the reader has changed their answer.
 * @property {() => void} submit Says that they have pressed Enter.
 *
 * @typedef {object} Asking A question on the screen. Each module here exports a class of these.
 * @property {HTMLElement} element
 * @property {string} answer What the reader has chosen, typed or done, as it is stored.
 * @property {(answer: string) => void} recall Shows an answer from an earlier visit.
 * @property {() => {isReadable: boolean, words: string}} [read] For an answer that is typed: how
 *   it is understood, or why it is not.
 * @property {() => Verdict} judge
 * @property {() => string[]} solve Gives the answer away, and returns any words for that, as HTML.
 *
 * @typedef {object} Verdict
 * @property {string} heading
 * @property {boolean} [isRight] It is left out if there is no answer to judge.
 * @property {string[]} [texts] HTML.
 */

export {};
