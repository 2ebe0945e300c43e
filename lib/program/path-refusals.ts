// The refusal of a path. It carries its sentences, so other programs are spared them.

import { type Refusal, refuse } from "../grammar/parser.js";
import type { Message } from "../problems/problem.js";
import { OF_PATHS } from "../render/catalogue/paths.js";

/** `streams` says that `-` would have been taken. */
export function pathRefusal(path: string, reason: Message, streams?: boolean): Refusal {
  const id = /^~[\w.-]*([\\/]|$)/.test(path) ? "unexpandedTilde" : streams && "notInput";
  const message: Message = id ? { id, reason } : reason;
  return refuse(typeof message === "string" ? message : { sentences: OF_PATHS, ...message });
}
