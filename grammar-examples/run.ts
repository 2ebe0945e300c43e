// Runs an example: `run.ts NAME ARGS`. `run.ts --tour ARGS` runs person, or shows a tour when there are no ARGS.
import { readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { run } from "argriffle";
import { grammar, settings } from "./person.js";

const [first, ...words] = process.argv.slice(2);
const name = first === "--tour" ? "person" : first;
const names = readdirSync(new URL(".", import.meta.url))
  .map((file) => file.replace(/\.ts$/, ""))
  .filter((example) => example !== "run" && example !== "program");

if (first === "--tour" && !words.length) {
  for (const line of ["--name Ada -p80 --elm -i1 -i2 --city=Zeist", "--nmae Ada -p80 —verbose", "--help"]) {
    const result = run(grammar, line.split(" "), { ...settings, color: process.stdout.hasColors?.() });
    console.log(`$ person ${line}\n${result.kind === "success" ? `${JSON.stringify(result.value)}\n` : result.text}`);
  }
  console.log("Try a line of your own:  npm start -- --port 80 --agda");
} else if (names.includes(name)) {
  const url = new URL(`${name}.ts`, import.meta.url);
  process.argv.splice(1, Infinity, fileURLToPath(url), ...words);
  // npm has moved to the package's folder, and the user's paths are relative to where they were.
  if (process.env.npm_lifecycle_event === "example") process.chdir(process.env.INIT_CWD ?? ".");
  // The query makes it run afresh, even if it was imported above.
  await import(`${url.href}?program`);
} else {
  console.error(`Usage: npm run example -- NAME ARGS\nExamples: ${names.join(", ")}`);
  process.exitCode = 2;
}
