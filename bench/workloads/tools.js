// Real tools, as tables made from Fig's completion specs, and valid lines for them.

import specs from "@withfig/autocomplete/dynamic";
import { args, command, commands, count, interleave, lazy, optional, options, pString } from "argriffle";
import { times } from "./inputs.js";

const list = (one) => [one ?? []].flat();
const isOption = (name) => /^(--[a-z\d][\w.-]+|-[a-z])$/i.test(name) && !/^(-h|--help)$/.test(name);
const isCommand = (name) => /^[a-z][\w:.-]*$/i.test(name);

/** Keeps the parts that have a name of their own, each with the names that no earlier part has. */
function named(parts, isName) {
  const taken = new Set();
  return list(parts).flatMap((part) => {
    const names = list(part?.name).filter((name) => isName(name) && !taken.has(name) && taken.add(name));
    return names.length ? { ...part, names } : [];
  });
}

/** A command has options, and either commands or between `min` and `max` positionals. */
function tableOf(spec) {
  const operands = list(spec.args);
  return {
    options: named(spec.options, isOption).map(({ names, args }) => {
      const [value] = list(args);
      return { names, value: value && (value.isOptional ? "optional" : "required") };
    }),
    commands: named(spec.subcommands, isCommand).map((inner) => ({ names: inner.names, ...tableOf(inner) })),
    min: operands.filter(({ isOptional }) => !isOptional).length,
    max: operands.some(({ isVariadic }) => isVariadic) ? undefined : operands.length,
  };
}

/** Some tools, drawn from all that have at least 20 options and commands. Those with `-name` options are left out. */
export async function someTools(random, wanted) {
  const sizeOf = (table) => table.commands.reduce((sum, inner) => sum + 1 + sizeOf(inner), table.options.length);
  const tools = [];
  for (const name of random.shuffled(Object.keys(specs).filter(isCommand).sort())) {
    const { default: spec } = await specs[name]();
    const oneDash = list(spec?.options).some((option) => list(option.name).some((its) => /^-\w\w/.test(its)));
    const table = typeof spec === "object" && !oneDash && tableOf(spec);
    if (table && sizeOf(table) >= 20) tools.push({ name, table });
    if (tools.length === wanted) break;
  }
  return tools;
}

/** Every option may repeat and every value is a string, so types give repair no help. */
export function grammarOf(table, nested = false) {
  const entries = table.options.map(({ names, value }) => {
    const long = names.filter((name) => name[1] === "-").map((name) => name.slice(2));
    const short = names.filter((name) => name[1] !== "-").map((name) => name[1]);
    const info = { long: long.length ? long : false, short };
    return value ? options(pString, value === "optional" ? { ...info, implicit: true } : info) : count(info);
  });
  if (!table.commands.length) return interleave([...entries, args(pString, { min: table.min, max: table.max })]);
  const rows = table.commands.map(({ names: [name, ...aliases], ...inner }) => {
    const body = lazy(() => grammarOf(inner, true));
    return [name, command(body, { aliases })];
  });
  const choice = commands(Object.fromEntries(rows));
  return interleave([...entries, nested ? optional(choice) : choice]);
}

const VALUES = `src/main.c notes.txt ./build /var/log/app.log https://example.com/a 8080 3 v1.2.0 my-app web backend
  staging user@host key=value 192.168.0.1 report_2024 latest production data.json`.split(/\s+/);

/** A valid line: a path of commands, then up to three options and the positionals. Each word says what it is. */
export function lineFor({ below, pick, shuffled }, root) {
  const line = [];
  let table = root;
  while (table.commands.length) {
    table = pick(table.commands);
    line.push({ text: pick(table.names), kind: "command" });
  }
  const value = () => ({ text: pick(VALUES), kind: "value" });
  const given = shuffled(table.options).slice(0, line.length ? below(3) : 1 + below(3));
  const flags = given.flatMap((option) => {
    const name = { text: pick(option.names), kind: "option" };
    return option.value === "required" ? [name, value()] : [name];
  });
  const operands = times(Math.min(table.min + below(2), table.max ?? Infinity), value);
  return line.concat(...(below(3) ? [flags, operands] : [operands, flags]));
}
