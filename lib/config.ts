// `argriffle/config`: config text and objects, a starter file, the origins of values, and shell quoting.

export { configObject, configText, pConfig, runConfig } from "./run/config.js";
export { explain } from "./run/explain.js";
export { formatConfig } from "./run/format-config.js";
export { configTemplate } from "./run/template.js";
export { joinArgs, type Quoting, splitArgs } from "./words/quoting.js";
