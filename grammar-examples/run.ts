// Runs an example: `run.ts NAME ARGS`. `run.ts --tour ARGS` runs person, or shows a tour when there are no ARGS.
import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { run } from "argriffle";
import { grammar, settings } from "./person.js";

const STEPS = [
  ["A good line gives a typed record, with the defaults filled in.", "--name Ada -p80 --elm -i1 -i2 --city=Zeist"],
  ["A line with mistakes gets all of them at once, and the line that was meant.", "--nmae Ada -p80 —verbose"],
  ["Help comes from the same declaration.", "--help"],
];

/** The entries of person.ts that the tour's mistakes are about, as they are written there. */
function declaration(): string {
  const source = readFileSync(new URL("person.ts", import.meta.url), "utf8");
  const entries = source.match(/^ {2}(name|ints|port|verbose): .*$/gm) ?? [];
  return ["const grammar = interleave({", ...entries, "  // and five more", "});"].join("\n");
}

function tour(): string {
  const steps = STEPS.map(([caption, line], i) => {
    const result = run(grammar, line.split(" "), { ...settings, color: process.stdout.hasColors?.() });
    const shown = result.kind === "success" ? `${JSON.stringify(result.value)}\n` : result.text;
    return `${i + 2}. ${caption}\n\n$ person ${line}\n${shown}`;
  });
  return [
    `1. A grammar is a record of entries. This is from grammar-examples/person.ts.\n\n${declaration()}\n`,
    ...steps,
    "Try a line of your own:  npm start -- --port 80 --agda",
    "Or a whole tool:         npm run example -- notes --help",
  ].join("\n");
}

const [first, ...words] = process.argv.slice(2);
const name = first === "--tour" ? "person" : first;
const files = readdirSync(new URL(".", import.meta.url));
const names = files.map((file) => file.replace(/\.ts$/, "")).filter((one) => one !== "run" && one !== "program");

if (first === "--tour" && !words.length) {
  console.log(tour());
} else if (names.includes(name)) {
  const url = new URL(files.includes(name) ? `${name}/bin.ts` : `${name}.ts`, import.meta.url);
  process.argv.splice(1, Infinity, fileURLToPath(url), ...words);
  // npm has moved to the package's folder, and the user's paths are relative to where they were.
  if (process.env.npm_lifecycle_event === "example") process.chdir(process.env.INIT_CWD ?? ".");
  // The query makes it run afresh, even if it was imported above.
  await import(`${url.href}?program`);
} else {
  console.error(`Usage: npm run example -- NAME ARGS\nExamples: ${names.join(", ")}`);
  process.exitCode = 2;
}
