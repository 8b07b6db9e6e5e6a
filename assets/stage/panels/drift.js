/** The FOGI values with their formulas and drifts, in rows. */
export { RowsPanel as default } from "../drawing/sections.js";
