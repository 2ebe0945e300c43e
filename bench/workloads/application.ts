// A made-up tool with many commands of eight options each, and a line for it.

import { deepStrictEqual } from "node:assert";
import type { Command, Option } from "../dialects/source.js";
import type { Trial } from "../harness/processes.js";

const NOUNS = "app bucket cache cert cluster config disk domain event group".split(" ");
const VERBS = "add copy create delete describe export import list lock move".split(" ");
const WORDS = "account after before field format label limit name owner region size state tag timeout zone".split(" ");
const FLAGS = "all dry force quiet recursive wait yes".split(" ");

function commandAt(i: number): Command {
  const name = `${NOUNS[i % 10]}-${VERBS[Math.floor(i / 10) % 10]}${Math.floor(i / 100) || ""}`;
  const optionAt = (j: number): Option => {
    const takesValue = j < 5;
    const key = takesValue ? WORDS[(i + j) % WORDS.length] : FLAGS[(i + j) % FLAGS.length];
    return { key, long: key, short: j ? undefined : key[0], takesValue, help: `Set ${key} when running ${name}` };
  };
  const options = Array.from({ length: 8 }, (_, j) => optionAt(j));
  return { name, path: [name], help: `Run ${name} on the current project`, options, operands: [], commands: [] };
}

export function toolOf(size: number): Command {
  const commands = Array.from({ length: size }, (_, i) => commandAt(i));
  return { name: "cloud", path: [], help: "Manage a cloud", options: [], operands: [], commands };
}

/** A line for a command in the middle of the table, which gives two values and a flag. */
export function trialOf({ commands }: Command): Trial {
  const { name, options } = commands[commands.length >> 1];
  const typed = { [options[0].key]: "a", [options[1].key]: "b", [options[7].key]: true };
  return {
    argv: [name, `-${options[0].short}`, "a", `--${options[1].key}`, "b", `--${options[7].key}`],
    check({ command, given }) {
      const values = options.flatMap(({ key }) => (Object(given)[key] ? [[key, Object(given)[key]]] : []));
      deepStrictEqual([command, Object.fromEntries(values)], [name, typed]);
    },
  };
}
