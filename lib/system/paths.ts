import { causeOf } from "../render/wording.js";
import { refuse, type ValueParser } from "../values/parser.js";
import { fs } from "./builtins.js";

function existing(type: string, what: string, objection: (directory: boolean) => string | false): ValueParser<string> {
  return {
    type,
    complete: type === "DIR" ? "dir" : "file",
    print: String,
    read(path) {
      try {
        const stats = fs().statSync(path, { throwIfNoEntry: false });
        const reason = stats ? objection(stats.isDirectory()) : `no such ${what}`;
        return reason ? refuse(reason) : path;
      } catch (error) {
        return refuse(causeOf(error));
      }
    },
  };
}

/** The path of something that exists and is not a directory. */
export const pFile: ValueParser<string> = /* @__PURE__ */ existing("FILE", "file", (dir) => dir && "is a directory");

/** The path of a directory that exists. */
export const pDir: ValueParser<string> = /* @__PURE__ */ existing(
  "DIR",
  "directory",
  (dir) => !dir && "not a directory",
);

/** The path of anything that exists. */
export const pPath: ValueParser<string> = /* @__PURE__ */ existing("PATH", "file or directory", () => false);

/** A path that is well formed on this system. It need not exist, so it suits a file to be written. */
export const pPathName: ValueParser<string> = {
  type: "PATH",
  complete: "file",
  print: String,
  read(path) {
    const windows = process.platform === "win32";
    const names = (windows ? path.replace(/^(\\\\[?.]\\)?([a-z]:)?/i, "") : path).split(windows ? /[\\/]/ : "/");
    if (!path) return refuse("a path cannot be empty");
    if (path.includes("\0")) return refuse("a path cannot hold a NUL");
    if (names.some((name) => (windows ? name.length : Buffer.byteLength(name)) > 255))
      return refuse("a name in the path is longer than 255");
    return windows && names.some((name) => /[<>:"|?*\0-\x1f]/.test(name))
      ? refuse('a path cannot hold < > : " | ? * or a control character')
      : path;
  },
};
