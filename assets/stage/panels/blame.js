/** How far each operation looks from its target, in rows. */
export { RowsPanel as default } from "../drawing/sections.js";
