/** The error rates in the present gauge, in rows. */
export { RowsPanel as default } from "../drawing/sections.js";
