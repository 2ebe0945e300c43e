// `argriffle/config`: config text and objects, a starter file, the origins of values, and shell quoting.

export { configObject, configText, pConfig, runConfig } from "./config/sources.js";
export { explain } from "./config/tools/explain.js";
export { formatConfig } from "./config/tools/format-config.js";
export { configTemplate } from "./config/tools/template.js";
export { joinArgs, type Quoting, splitArgs } from "./words/quoting.js";
