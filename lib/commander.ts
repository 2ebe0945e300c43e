// `argriffle/commander`: repair, completion and documents for a program that is written with commander.

export { fromCommander } from "./adapters/commander/program.js";
export type { AppSettings, Program } from "./app/types.js";
