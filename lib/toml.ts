// `argriffle/toml`: the TOML format for config files.

export { toml } from "./config/formats/toml.js";
