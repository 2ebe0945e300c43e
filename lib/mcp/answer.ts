// The answer to a call: what the handler wrote, and its result or its error.

import { SAYS } from "./sentences.js";

/** The most characters in each text of an answer. */
const MAX_TEXT = 250_000;

export interface Answer {
  readonly content: { type: "text"; text: string }[];
  readonly structuredContent?: { [key: string]: unknown };
  readonly isError?: true;
}

/** Keeps the start of what is written to it, and counts the rest. */
export class Output {
  private kept = "";
  private dropped = 0;

  write(text: string): void {
    const room = this.dropped ? 0 : MAX_TEXT - this.kept.length;
    // The cut must not part a surrogate pair.
    const part = text.length > room ? text.slice(0, room).replace(/[\ud800-\udbff]$/, "") : text;
    this.kept += part;
    this.dropped += text.length - part.length;
  }

  text(): string {
    return this.dropped ? `${this.kept}\n${SAYS.cut(this.dropped)}` : this.kept;
  }
}

/** A result that is cut is no longer JSON, so it is given only as text. */
export function success(stdout: string, result: unknown, stderr: string): Answer {
  let json: string | undefined;
  try {
    json = JSON.stringify(result, jsonValue);
  } catch (error) {
    return failure([stdout, stderr], SAYS.notJson(Object(error).message));
  }
  if (json === undefined) return { content: contentOf([stdout, stderr]) };
  const text = json.startsWith("{") ? json : `{"result":${json}}`;
  const content = contentOf([stdout, limited(text), stderr]);
  return text.length > MAX_TEXT ? { content } : { content, structuredContent: JSON.parse(text) };
}

export function failure(written: readonly string[], error: string): Answer {
  return { content: contentOf([...written, limited(error)]), isError: true };
}

/** JSON has no bigint, and would write a map or a set as `{}`. */
function jsonValue(_: string, value: unknown): unknown {
  if (typeof value === "bigint") return `${value}`;
  return value instanceof Map ? Object.fromEntries(value) : value instanceof Set ? [...value] : value;
}

function limited(text: string): string {
  const output = new Output();
  output.write(text);
  return output.text();
}

function contentOf(texts: readonly string[]): Answer["content"] {
  return texts.filter(Boolean).map((text) => ({ type: "text", text }));
}
