// Value parsers for paths.

import type { ValueParser } from "../grammar/parser.js";
import type { Message } from "../problems/problem.js";
import { causeOf, fs } from "./node.js";
import { pathRefusal } from "./path-refusals.js";

function existing(
  type: string,
  absent: Message,
  objection: (directory: boolean) => Message | false,
  streams?: boolean,
): ValueParser<string> {
  return {
    type,
    complete: type === "DIR" ? "dir" : "file",
    print: String,
    acceptsStdin: streams,
    read(path) {
      if (streams && path === "-") return path;
      try {
        const stats = fs().statSync(path, { throwIfNoEntry: false });
        const reason = stats ? objection(stats.isDirectory()) : absent;
        return reason ? pathRefusal(path, reason, streams) : path;
      } catch (error) {
        return pathRefusal(path, causeOf(error), streams);
      }
    },
  };
}

function file(streams?: boolean): ValueParser<string> {
  return existing("FILE", { id: "noFile" }, (dir) => dir && { id: "isDirectory" }, streams);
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
    return windows && names.some((name) => /[<>:"|?*\0-\x1f]/.test(name))
      ? pathRefusal(path, { id: "reservedInPath" })
      : path;
  },
};
