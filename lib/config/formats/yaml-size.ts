// The limit on the size of a YAML file. The package yaml holds every token in memory, so it is a limit on tokens.

import { CST, Lexer } from "yaml";
import { ReadError } from "./format.js";

/** A token takes the package up to about 290 bytes, and whatever takes more counts as several. */
const MAX_TOKENS = 6_500_000;

/** The lexer adds these for the parser. They are not in the text. */
const MARKERS = new Set<string>([CST.DOCUMENT, CST.FLOW_END, CST.SCALAR]);

function checked(count: number, offset: number): number {
  if (count > MAX_TOKENS) throw new ReadError({ id: "tooManyTokens", limit: MAX_TOKENS }, offset);
  return count;
}

/** The tokens of a text. Lexing is quick and keeps nothing, so most files that are too large are never parsed. */
export function countTokens(text: string): number {
  let count = 0;
  let offset = 0;
  const brackets: string[] = [];
  for (const lexeme of new Lexer().lex(text)) {
    if (MARKERS.has(lexeme)) continue;
    // An item between square brackets takes more than any other.
    const endsItem = (lexeme === "," || lexeme === "]") && brackets.at(-1) === "[";
    count = checked(count + (endsItem ? 2 : weightOf(lexeme)), offset);
    if (lexeme === "[" || lexeme === "{") brackets.push(lexeme);
    else if (lexeme === "]" || lexeme === "}") brackets.pop();
    offset += lexeme.length;
  }
  return count;
}

/** The package builds a string in double quotes one character at a time, and any other one line at a time. */
function weightOf(lexeme: string): number {
  if (lexeme === "\n" || /^[ \t]*$/.test(lexeme)) return 0.25;
  if (lexeme[0] === "#" && !lexeme.includes("\n")) return 0.5;
  if (lexeme[0] === '"') return Math.max(1, lexeme.length / 8 - 1);
  let lines = 1;
  for (let at = lexeme.indexOf("\n"); at >= 0; at = lexeme.indexOf("\n", at + 1)) lines++;
  return lines;
}

/** Adds to `count` the nodes that have no token of their own: lists and maps without brackets, and empty values. */
export function countNodes(token: CST.Token | null | undefined, count: number): number {
  if (token?.type === "document") return countNodes(token.value, count);
  if (!CST.isCollection(token)) return count;
  const isFlowList = token.type === "flow-collection" && token.start.source === "[";
  let total = count + (token.type === "flow-collection" ? 0 : 2);
  for (const { start, key, sep, value } of token.items) {
    // In `[a: 1]`, each pair is a map.
    const isMap = isFlowList && (sep !== undefined || start.some(({ type }) => type === "explicit-key-ind"));
    total = countNodes(value, countNodes(key, total + (isMap ? 2 : 0) + (value ? 0 : 0.5)));
  }
  return checked(total, token.offset);
}
