// Names, compared as people mean them.

import { DASHES } from "./dialect.js";

const IGNORED = /* @__PURE__ */ RegExp(`[-_\\s\u200b${DASHES}]`, "g");

/** A name without what people vary freely: letter case, dashes, underscores and spaces. */
export function folded(name: string): string {
  return name.toLowerCase().replace(IGNORED, "");
}
