/** The rates of a chip that a gauge moves, in rows. */
export { RowsPanel as default } from "../drawing/sections.js";
