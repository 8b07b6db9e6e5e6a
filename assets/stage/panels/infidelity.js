/** Each gate's process infidelity, in rows. */
export { RowsPanel as default } from "../drawing/sections.js";
