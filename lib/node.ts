// `argriffle/node`: value parsers for paths, and `main`.

export { main } from "./system/main.js";
export { pDir, pFile, pPath, pPathName } from "./system/paths.js";
