// `argriffle/files`: config files and response files.

export { configFile } from "./system/config-file.js";
export { responseFiles } from "./system/response-files.js";
