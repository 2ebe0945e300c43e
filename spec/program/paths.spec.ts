import { symlinkSync } from "node:fs";
import { alt, arg, interleave, literal, many, option } from "argriffle";
import { configFile } from "argriffle/files";
import { pDir, pFile, pInput, pPath, pPathName } from "argriffle/node";
import { expect } from "chai";
import fc from "fast-check";
import { inFolder, parsed } from "../support/helpers.js";
import { accepts, reason, refuses, roundTrips } from "../values/support.js";

describe("a path that must exist", () => {
  inFolder({ "a.txt": "", "dir/": "", "~kept": "", "dir/in.conf": "in = -" });

  it("is given back as typed", () => {
    accepts(pFile, ["./a.txt", "./a.txt"]);
    accepts(pDir, ["dir/", "dir/"], [".", "."]);
    accepts(pPath, ["a.txt", "a.txt"], ["dir", "dir"]);
  });

  it("must be of the right kind", () => {
    expect(reason(pFile, "dir")).to.equal("is a directory");
    expect(reason(pDir, "a.txt")).to.equal("not a directory");
    expect([pFile, pDir, pPath].map((parser) => reason(parser, "gone"))).to.eql([
      "no such file",
      "no such directory",
      "no such file or directory",
    ]);
  });

  it("is refused, with no throw, when the system cannot look it up", () => {
    for (const parser of [pFile, pDir, pPath]) refuses(parser, "", "a\0b", "a.txt/b", "x".repeat(5000));
  });

  it("follows links", function () {
    if (process.platform === "win32") this.skip();
    for (const [link, target] of Object.entries({ link: "dir", broken: "gone", loop: "loop" }))
      symlinkSync(target, link);
    accepts(pDir, ["link", "link"]);
    refuses(pPath, "broken");
    expect(reason(pPath, "loop")).to.include("symbolic links");
  });

  it("may be - only where the grammar says so", () => {
    refuses(pFile, "-");
    expect(parsed(many(alt(literal("-"), arg(pFile))), "- a.txt")).to.eql(["-", "a.txt"]);
  });

  it("is a file or - for pInput", () => {
    roundTrips(pInput, fc.constantFrom("-", "a.txt"));
    expect(reason(pInput, "gone")).to.match(/^no such file; .* - for standard input/);
    expect(reason(pInput, "dir")).to.include("is a directory");
    const grammar = interleave({ in: option(pInput, { resolvePath: true }) });
    expect(parsed(grammar, "", { config: [configFile("dir/in.conf")] })).to.eql({ in: "-" });
  });

  it("names a tilde that no shell expanded", () => {
    for (const parser of [pFile, pDir, pPath, pInput])
      for (const path of ["~/x", "~", "~ada/x"]) expect(reason(parser, path)).to.match(/^no such .*~ was not expanded/);
    for (const path of ["x~", "a/~/b", "~$a.doc"]) expect(reason(pFile, path)).to.equal("no such file");
    accepts(pFile, ["~kept", "~kept"]);
  });

  it("does not apply to a default", () => {
    expect(parsed(interleave({ in: option(pFile, { default: "gone" }) }), "")).to.eql({ in: "gone" });
  });
});

describe("pPathName", () => {
  function on(platform, check) {
    const actual = Object.getOwnPropertyDescriptor(process, "platform");
    Object.defineProperty(process, "platform", { value: platform });
    try {
      check();
    } finally {
      Object.defineProperty(process, "platform", actual);
    }
  }
  const takes = (...paths) => accepts(pPathName, ...paths.map((path) => [path, path]));

  it("takes a well-formed POSIX path, which need not exist", () => {
    on("linux", () => {
      takes("no/such/file", "a:b?", "-", `${"x".repeat(255)}/y`);
      refuses(pPathName, "", "a\0", "x".repeat(256), "é".repeat(128));
    });
  });

  it("follows the rules of Windows there", () => {
    on("win32", () => {
      takes("C:\\out\\a.txt", "c:a", "\\\\host\\share", "\\\\?\\C:\\a", "é".repeat(255));
      refuses(pPathName, "a?", "C:\\a:b", "a|b", "a\tb", "x".repeat(256));
    });
  });
});
