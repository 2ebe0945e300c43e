export { main } from "./system/main.js";
export { pDir, pFile, pPath, pPathName } from "./system/paths.js";
