import arg from "arg";
import { named, personOf } from "./records.js";

const undashed = (result) =>
  Object.fromEntries(Object.entries(named(result)).map(([name, value]) => [name.slice(2), value]));

export function person() {
  const spec = {
    "--name": String,
    "--agda": Boolean,
    "--elm": Boolean,
    "--ints": [Number],
    "--city": String,
    "--street": String,
    "--port": Number,
    "--verbose": Boolean,
    "--fast": Boolean,
    "--quiet": Boolean,
    "--one": Boolean,
    "--two": Boolean,
    "--debug": String,
    "-n": "--name",
    "-a": "--agda",
    "-e": "--elm",
    "-i": "--ints",
    "-c": "--city",
    "-s": "--street",
    "-p": "--port",
    "-v": "--verbose",
    "-f": "--fast",
    "-q": "--quiet",
    "-o": "--one",
    "-t": "--two",
    "-d": "--debug",
  };
  return { parse: (argv) => arg(spec, { argv }), record: (result) => personOf(undashed(result)) };
}

export function wide(names) {
  const spec = {};
  for (const name of names) spec[`--${name}`] = String;
  return { parse: (argv) => arg(spec, { argv }), record: undashed };
}
