import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));

export const entryPoints = readdirSync(join(root, "lib")).flatMap((name) =>
  name.endsWith(".ts") ? join(root, "lib", name) : [],
);

const FENCE = /^(`{3,})(\S*).*\n([\s\S]*?)^\1$/gm;

/** The fenced blocks of a text. `next` is the block that follows with nothing between them. */
function blocksOf(text) {
  const found = [...text.matchAll(FENCE)];
  const blocks = found.map((match) => ({
    language: match[2],
    body: match[3],
    line: text.slice(0, match.index).split("\n").length,
  }));
  return blocks.map((block, i) => {
    const between = text.slice(found[i].index + found[i][0].length, found[i + 1]?.index);
    return { ...block, next: between.trim() ? undefined : blocks[i + 1] };
  });
}

/** A page of the manual. Its `prose` is its text without the fenced blocks. */
export function page(path) {
  const text = readFileSync(join(root, path), "utf8").replaceAll("\r\n", "\n");
  return { path, text, blocks: blocksOf(text), prose: text.replace(FENCE, "") };
}

export const pages = ["README.md", ...readdirSync(join(root, "docs")).map((name) => `docs/${name}`)]
  .filter((path) => path.endsWith(".md"))
  .map(page);

/** The commands in a terminal transcript, each with what it prints. */
export function transcript(body) {
  return body
    .split(/^\$ /m)
    .slice(1)
    .map((part) => ({ command: part.slice(0, part.indexOf("\n")), output: part.slice(part.indexOf("\n") + 1) }));
}
