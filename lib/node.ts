// `argriffle/node`: value parsers for paths, and `main`.

export { main } from "./program/main.js";
export { pDir, pFile, pInput, pPath, pPathName } from "./program/paths.js";
