export { type Description, describe, manPage, markdown } from "./render/documents.js";
export type { EntryDescription } from "./render/outline.js";
export { completionScript, type Shell } from "./render/scripts.js";
