export { type Description, describe, manPage, markdown } from "./render/documents.js";
export type { EntryDescription } from "./render/outline.js";
