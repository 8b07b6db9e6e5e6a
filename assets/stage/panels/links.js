/** The FOGI values of a chip's links, in rows. */
export { RowsPanel as default } from "../drawing/sections.js";
