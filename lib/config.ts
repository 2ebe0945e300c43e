export { joinArgs, type Quoting, splitArgs } from "./argv/quoting.js";
export { configObject, configText, pConfig, runConfig } from "./config/api.js";
export { formatConfig } from "./config/format.js";
