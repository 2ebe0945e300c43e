// `argriffle/prompt`: asking at a terminal for what a command line lacks.

export type { Ask } from "./program/ask.js";
export { prompts } from "./prompt/prompts.js";
