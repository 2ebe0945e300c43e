// `argriffle/text`: the engine as a parser of text.

export { mkG, mkP, sepBy } from "./text/pieces.js";
