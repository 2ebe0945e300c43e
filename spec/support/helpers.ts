import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { run, start, unparse } from "argriffle";
import { expect } from "chai";

/** A line of words without spaces in them, or the words themselves. */
export const argv = (line) => (typeof line === "string" ? line.split(" ").filter(Boolean) : line);

/** The result of a run that must succeed. */
export function success(result) {
  expect(result.kind, result.text).to.equal("success");
  return result;
}

/** The result of a run that must fail. */
export function failure(result) {
  expect(result.kind, result.text ?? JSON.stringify(result.value)).to.equal("failure");
  return result;
}

export const parsed = (grammar, line, settings?) => success(run(grammar, argv(line), settings)).value;
export const failed = (grammar, line, settings?) => failure(run(grammar, argv(line), settings));
export const codes = (result) => failure(result).errors.map(({ code }) => code);

/** The lines of a file in spec/cases. */
export const cases = (name) =>
  readFileSync(new URL(`../cases/${name}`, import.meta.url), "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

/** Runs the enclosing suite in a new folder that holds `files`. A name that ends in "/" is a folder. */
export function inFolder(files = {}) {
  let home: string;
  let folder: string;
  before(() => {
    home = process.cwd();
    folder = mkdtempSync(join(tmpdir(), "argriffle-"));
    for (const [name, contents] of Object.entries(files)) {
      mkdirSync(join(folder, name.endsWith("/") ? name : dirname(name)), { recursive: true });
      if (!name.endsWith("/")) writeFileSync(join(folder, name), contents);
    }
    process.chdir(folder);
  });
  after(() => {
    process.chdir(home);
    rmSync(folder, { recursive: true });
  });
}

/** The help that a line gives, with each run of spaces as one. */
export function helpFor(grammar, line = "--help", settings?) {
  const result = run(grammar, argv(line), { name: "t", width: 200, ...settings });
  expect(result.kind, result.text).to.equal("help");
  return result.text.replace(/ +/g, " ");
}

/** Checks what each line gives. A string stands for a failure with that code, and a record for some of the fields. */
export function reads(grammar, lines, settings?) {
  for (const [line, expected] of Object.entries(lines)) {
    it(`reads "${line}"`, () => {
      if (typeof expected === "string")
        return void expect(codes(run(grammar, argv(line), settings))).to.include(expected);
      const value = parsed(grammar, line, settings);
      expect(value).to.deep.include(expected);
      expect(parsed(grammar, unparse(grammar, value, settings), settings), "unparsed").to.eql(value);
    });
  }
}

/** Checks that some lines are refused. */
export function refuses(grammar, lines, settings?) {
  for (const line of lines) it(`refuses "${line}"`, () => void failed(grammar, line, settings));
}

/** Runs a program in this process, and gives its status and what it wrote. */
export async function started(grammar, handlers, line, settings?) {
  const written = { stdout: "", stderr: "" };
  const [stdout, stderr] = Object.keys(written).map((name) => ({ write: (text) => (written[name] += text) }));
  const status = await start(grammar, handlers, { name: "t", env: {}, argv: argv(line), stdout, stderr, ...settings });
  return { status, ...written };
}
