// `argriffle/files`: config files, the search for them, `.env` files and response files.

export { configFile } from "./config/files/config-file.js";
export { envFile } from "./config/files/env-file.js";
export { findConfig } from "./config/files/find-config.js";
export { responseFiles } from "./config/files/response-files.js";
