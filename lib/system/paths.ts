// Value parsers for paths.

import { refuse, type ValueParser } from "../grammar/parser.js";
import type { Message } from "../problems/problem.js";
import { causeOf, fs } from "./builtins.js";

function existing(
  type: string,
  absent: Message,
  objection: (directory: boolean) => Message | false,
): ValueParser<string> {
  return {
    type,
    complete: type === "DIR" ? "dir" : "file",
    print: String,
    read(path) {
      try {
        const stats = fs().statSync(path, { throwIfNoEntry: false });
        const reason = stats ? objection(stats.isDirectory()) : absent;
        return reason ? refuse(reason) : path;
      } catch (error) {
        return refuse(causeOf(error));
      }
    },
  };
}

/** The path of something that exists and is not a directory. */
export const pFile: ValueParser<string> = /* @__PURE__ */ existing(
  "FILE",
  { id: "noFile" },
  (dir) => dir && { id: "isDirectory" },
);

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
    if (!path) return refuse({ id: "emptyPath" });
    if (path.includes("\0")) return refuse({ id: "nulInPath" });
    if (names.some((name) => (windows ? name.length : Buffer.byteLength(name)) > 255))
      return refuse({ id: "longPathName" });
    return windows && names.some((name) => /[<>:"|?*\0-\x1f]/.test(name)) ? refuse({ id: "reservedInPath" }) : path;
  },
};
