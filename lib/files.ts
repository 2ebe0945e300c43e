// `argriffle/files`: config files, the search for them, `.env` files and response files.

export { configFile } from "./system/config-file.js";
export { envFile } from "./system/env-file.js";
export { findConfig } from "./system/find-config.js";
export { responseFiles } from "./system/response-files.js";
