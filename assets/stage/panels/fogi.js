/** The FOGI values, in rows. */
export { RowsPanel as default } from "../drawing/sections.js";
