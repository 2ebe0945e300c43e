// `argriffle/app`: a tool with many commands, in many files.

export { app } from "./app/scope.js";
export type { AppCommand, AppContext, AppSettings, Program, Scope } from "./app/types.js";
export { CommandError } from "./problems/command-error.js";
