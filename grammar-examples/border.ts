// The engine on text: CSS's `border` shorthand, whose three parts are optional and may come in any order.
import { arg, interleave, main, optional } from "argriffle";
import { mkG, sepBy } from "argriffle/text";
import P from "parsimmon";
import { isProgram, print } from "./program.js";

const width = P.regexp(/\d+(\.\d+)?(px|em|rem)|0|thin|medium|thick/).desc("a width");
const style = P.regexp(/none|solid|dashed|dotted|double/).desc("a style");
const color = P.regexp(/#[\da-f]{6}|#[\da-f]{3}|[a-z]+/i).desc("a colour");

// `solid` is a colour too, as far as `color` knows. The earlier part is preferred, so it is read as the style.
export const border = sepBy(
  interleave({ width: optional(mkG(width)), style: optional(mkG(style)), color: optional(mkG(color)) }),
  P.whitespace,
);

export const grammar = arg(border, { metavar: "BORDER", help: "Such as 'solid #f00 2px'" });

export const settings = { name: "border", description: "Read a CSS border." };

if (isProgram(import.meta.url)) print(main(grammar, settings));
