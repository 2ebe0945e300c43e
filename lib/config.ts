// `argriffle/config`: config text and objects, and shell quoting.

export { configObject, configText, pConfig, runConfig } from "./run/config.js";
export { formatConfig } from "./run/format-config.js";
export { joinArgs, type Quoting, splitArgs } from "./words/quoting.js";
