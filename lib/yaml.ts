// `argriffle/yaml`: the YAML format for config files.

export { yaml } from "./config/formats/yaml.js";
