export { mkG, mkP, sepBy } from "./text/pieces.js";
