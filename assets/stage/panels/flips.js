/** The flips that one qubit's gauge moves on a chip, in bars. */
export { BarsPanel as default } from "../drawing/bars.js";
