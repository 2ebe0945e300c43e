// Value parsers for paths.

import { currentPass } from "../grammar/awaiting.js";
import { type Refusal, refuse, type ValueParser } from "../grammar/parser.js";
import type { Message } from "../problems/problem.js";
import { OF_PATHS } from "../render/catalogue/paths.js";
import { causeOf, fs } from "./node.js";

/** It carries its sentences, so that programs without paths are spared them. */
function pathRefusal(path: string, reason: Message, acceptsStdin?: boolean): Refusal {
  const id = /^~[\w.-]*([\\/]|$)/.test(path) ? "unexpandedTilde" : acceptsStdin && "notInput";
  const message: Message = id ? { id, reason } : reason;
  return refuse(typeof message === "string" ? message : { sentences: OF_PATHS, ...message });
}

/** The path as it was typed or, in a run whose working folder is not the process's, as an absolute one. */
function located(path: string): string {
  const cwd = path && currentPass()?.cwd?.();
  if (!cwd) return path;
  const { isAbsolute, join } = process.getBuiltinModule("node:path");
  return isAbsolute(path) ? path : join(cwd, path);
}

function existing(
  type: string,
  absent: Message,
  objection: (isDirectory: boolean) => Message | false,
  acceptsStdin?: boolean,
): ValueParser<string> {
  return {
    type,
    complete: type === "DIR" ? "dir" : "file",
    print: String,
    acceptsStdin,
    read(path) {
      if (acceptsStdin && path === "-") return path;
      try {
        const stats = fs().statSync(located(path), { throwIfNoEntry: false });
        const reason = stats ? objection(stats.isDirectory()) : absent;
        return reason ? pathRefusal(path, reason, acceptsStdin) : located(path);
      } catch (error) {
        return pathRefusal(path, causeOf(error), acceptsStdin);
      }
    },
  };
}

function file(acceptsStdin?: boolean): ValueParser<string> {
  return existing("FILE", { id: "noFile" }, (dir) => dir && { id: "isDirectory" }, acceptsStdin);
}

/** The path of something that exists and is not a directory. */
export const pFile: ValueParser<string> = /* @__PURE__ */ file();

/** As `pFile`, or `-` for standard input, which is given as it is. */
export const pInput: ValueParser<string> = /* @__PURE__ */ file(true);

/** The path of a directory that exists. */
export const pDir: ValueParser<string> = /* @__PURE__ */ existing(
  "DIR",
  { id: "noDirectory" },
  (dir) => !dir && { id: "notDirectory" },
);

/** The path of anything that exists. */
export const pPath: ValueParser<string> = /* @__PURE__ */ existing("PATH", { id: "noPath" }, () => false);

/** A path that is well formed on this system. It need not exist, so it suits a file to be written. */
export const pPathName: ValueParser<string> = {
  type: "PATH",
  complete: "file",
  print: String,
  read(path) {
    const windows = process.platform === "win32";
    const names = (windows ? path.replace(/^(\\\\[?.]\\)?([a-z]:)?/i, "") : path).split(windows ? /[\\/]/ : "/");
    if (!path) return pathRefusal(path, { id: "emptyPath" });
    if (path.includes("\0")) return pathRefusal(path, { id: "nulInPath" });
    if (names.some((name) => (windows ? name.length : Buffer.byteLength(name)) > 255))
      return pathRefusal(path, { id: "longPathName" });
    if (windows && names.some((name) => /[<>:"|?*\0-\x1f]/.test(name)))
      return pathRefusal(path, { id: "reservedInPath" });
    // Many programs take it for standard output.
    return path === "-" ? path : located(path);
  },
};
