// `argriffle/prompt`: asking at a terminal for what a command line lacks.

export { prompts } from "./prompt/prompts.js";
