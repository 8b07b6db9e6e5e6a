/** The chances that experiments give, in rows. */
export { RowsPanel as default } from "../drawing/sections.js";
