// Takes the part of a config that a program reads.

import { folded } from "../../words/folded.js";
import { type Document, type Item, problemOf } from "./document.js";
import { isFence } from "./pasted.js";
import { opened } from "./tree.js";

/** What any config source may be told. */
export interface Selection {
  /** Reads only this part, such as `"tool.x"` of a `pyproject.toml`. A config that lacks it sets nothing. */
  readonly section?: string | undefined;
  /** What comes of a key that the grammar does not have. `"error"` unless given. */
  readonly unknownKeys?: "error" | "warn" | "ignore" | undefined;
}

export function checkSelection({ section, unknownKeys = "error" }: Selection): void {
  if (section !== undefined && (typeof section !== "string" || section.split(".").includes("")))
    throw new TypeError('section takes a dotted name, such as "tool.x"');
  if (!["error", "warn", "ignore"].includes(unknownKeys))
    throw new TypeError('unknownKeys takes "error", "warn" or "ignore"');
}

/** What is below `section` in a document, if it has that section. */
export function sectionOf(document: Document, section: readonly string[]): Document | undefined {
  const folds = section.map(folded);
  const isAlike = ({ path }: Item): boolean => folds.every((name, i) => i >= path.length || folded(path[i]) === name);
  const isExact = ({ path }: Item): boolean => section.every((name, i) => i >= path.length || path[i] === name);
  const all = opened(document.items, (item) => item.path.length <= section.length && isAlike(item));
  // Beside the exact name, another spelling is some other program's.
  const belongs = all.some((item) => item.path.length >= section.length && isExact(item)) ? isExact : isAlike;
  const items: Item[] = [];
  const outside: Item[] = [];
  const problems = [...document.problems];
  for (const item of all) {
    const { path, fault } = item;
    const onTheWay = belongs(item);
    if (onTheWay && path.length > section.length) items.push({ ...item, path: path.slice(section.length) });
    else if (onTheWay && fault) problems.push(problemOf(item, fault));
    else if (!onTheWay || path.length < section.length) outside.push(item);
    else if (!item.section) problems.push(problemOf(item, { id: "expectedSection" }));
  }
  return outside.length < all.length
    ? { ...document, section: section.join("."), items, outside, problems }
    : undefined;
}

export function selected(document: Document, { section, unknownKeys }: Selection): Document {
  const part = section === undefined ? document : sectionOf(document, section.split("."));
  return withUnknownKeys(part ?? { ...document, section, items: [], outside: document.items }, unknownKeys);
}

/** In the text format a Markdown fence is also an unknown key, so it fails only a config in which those do. */
export function withUnknownKeys(document: Document, unknownKeys: Selection["unknownKeys"]): Document {
  const fences =
    document.items.length && unknownKeys && unknownKeys !== "error" ? document.problems.filter(isFence) : [];
  const problems = document.problems.filter((problem) => !fences.includes(problem));
  const warnings = unknownKeys === "warn" ? [...(document.warnings ?? []), ...fences] : document.warnings;
  return { ...document, problems, warnings, unknownKeys };
}
