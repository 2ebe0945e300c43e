// Has the package yaml read the syntax of a file, without printing it, and without using up the heap or the stack.

import { Composer, CST, Lexer, type ParsedNode, Parser } from "yaml";
import { MAX_NESTING, TOO_DEEP } from "./document.js";
import { ReadError } from "./format.js";
import { countNodes, countTokens } from "./yaml-size.js";

/** The top node of the one document. */
export function contentsOf(text: string): ParsedNode | null {
  const count = countTokens(text);
  return withoutLogging(() => {
    const tokens = parsed(text);
    // A last `---` with nothing after it says nothing.
    const [first, second] = tokens.filter(
      (token, i) => token.type === "document" && (token.value || i < tokens.length - 1),
    );
    const isSound = tokens.at(-1)?.type !== "error";
    if (second && isSound) throw new ReadError({ id: "secondDocument" }, second.offset);
    countNodes(second, countNodes(first, count));
    return composed(tokens);
  });
}

/** With either of these variables set, the package prints all that it reads, and that may be secret. */
function withoutLogging<T>(read: () => T): T {
  const env = globalThis.process?.env ?? {};
  const saved = ["LOG_TOKENS", "LOG_STREAM"].filter((name) => isSet(env, name)).map((name) => [name, `${env[name]}`]);
  for (const [name] of saved) delete env[name];
  try {
    return read();
  } finally {
    Object.assign(env, Object.fromEntries(saved));
  }
}

/** Deno throws for a variable that the program may not read, as it would inside the package. */
function isSet(env: Record<string, string | undefined>, name: string): boolean {
  try {
    return !!env[name];
  } catch (error) {
    throw new ReadError({ id: "unreadable", cause: `${Object(error).message}` }, 0);
  }
}

/** The tokens at the top, up to the first error or the third document. */
function parsed(text: string): CST.Token[] {
  const parser = new Parser();
  const tokens: CST.Token[] = [];
  let documents = 0;
  let current: CST.CollectionItem | undefined;
  for (const lexeme of new Lexer().lex(text)) {
    for (const token of parser.next(lexeme)) {
      tokens.push(token);
      if (token.type === "error" || (token.type === "document" && ++documents > 2)) return tokens;
    }
    // Beside the open collections, the stack holds the document and a scalar.
    if (parser.stack.length > MAX_NESTING + 3) throw new ReadError(TOO_DEEP, parser.offset);
    const item = parser.stack.findLast(CST.isCollection)?.items.at(-1);
    if (current && item !== current) compact(current);
    current = item;
  }
  return [...tokens, ...parser.end()];
}

/** An array that has been pushed to keeps room for 16 more elements. Copies have none, which saves memory. */
function compact(item: CST.CollectionItem): void {
  item.start = item.start.slice();
  if (item.sep) item.sep = item.sep.slice();
  for (const token of [item.key, item.value]) {
    if (token && "end" in token && token.end) token.end = token.end.slice();
    if (CST.isCollection(token) && token.items.length < 16) Object.assign(token, { items: token.items.slice() });
  }
}

function composed(tokens: readonly CST.Token[]): ParsedNode | null {
  // The package's own check for repeated keys takes quadratic time, and the tags that it knows give nodes of other shapes.
  const composer = new Composer({ schema: "core", uniqueKeys: false, merge: false, resolveKnownTags: false });
  let first: ReadError | undefined;
  // Left to itself, it keeps an `Error` for each of any number of errors and warnings.
  const onError = (at: number | number[] | CST.Token, code: string, words: string, isWarning?: boolean): void => {
    if (isWarning) return;
    first ??= syntaxError(code, words, typeof at === "number" ? at : Array.isArray(at) ? at[0] : at.offset);
    throw first;
  };
  const lastDirective = tokens.findLast(({ type }) => type === "directive");
  const documents = [...Object.assign(composer, Object({ onError })).compose(tokens, true, lastDirective?.offset ?? 0)];
  const [error] = documents.flatMap(({ errors }) => errors);
  if (error) throw syntaxError(error.code, error.message, error.pos[0]);
  return documents[0].contents;
}

function syntaxError(code: string, words: string, offset: number): ReadError {
  const kind = code.toLowerCase().replaceAll("_", " ");
  return new ReadError(
    code === "RESOURCE_EXHAUSTION" ? TOO_DEEP : { id: "notFormat", format: "YAML", words, kind },
    offset,
  );
}
