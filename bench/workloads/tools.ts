// Real tools, as tables made from Fig's completion specs, and valid lines for them.

import specs from "@withfig/autocomplete/dynamic";
import { args, command, commands, count, type Grammar, interleave, optional, options, pString } from "argriffle";
import { type Chance, times } from "./inputs.js";

type Some<T> = T | T[] | undefined;

/** What we read of a tool, a command or an option in Fig's format. */
interface Spec {
  name?: Some<string>;
  description?: string;
  args?: Some<{ name?: string; isOptional?: boolean; isVariadic?: boolean }>;
  options?: Some<Spec>;
  subcommands?: Some<Spec>;
}

/** A command has options, and either commands or between `min` and `max` positionals. */
export interface Table {
  help: string;
  options: { names: string[]; value: "optional" | "required" | undefined; help: string }[];
  commands: (Table & { names: string[] })[];
  operands: { name: string; optional: boolean; variadic: boolean }[];
  min: number;
  max: number | undefined;
}

export interface Tool {
  name: string;
  table: Table;
}

export interface Word {
  text: string;
  kind?: "command" | "option" | "value";
  /** It is the program's own name. */
  own?: boolean;
}

const list = <T>(some: Some<T>): T[] => (Array.isArray(some) ? some : some ? [some] : []);
const isOption = (name: string) => /^(--[a-z\d][\w.-]+|-[a-z])$/i.test(name) && !/^(-h|--help)$/.test(name);
const isCommand = (name: string) => /^[a-z][\w:.-]*$/i.test(name);

/** Keeps the parts that have a name of their own, each with the names that no earlier part has. */
function named(parts: Some<Spec>, isName: (name: string) => boolean) {
  const taken = new Set<string>();
  return list(parts).flatMap((part) => {
    const names = list(part?.name).filter((name) => isName(name) && !taken.has(name) && taken.add(name));
    return names.length ? { ...part, names } : [];
  });
}

function tableOf(spec: Spec): Table {
  const operands = list(spec.args);
  return {
    help: spec.description ?? "",
    options: named(spec.options, isOption).map(({ names, args, description = "" }) => {
      const [value] = list(args);
      return { names, value: value && (value.isOptional ? "optional" : "required"), help: description };
    }),
    commands: named(spec.subcommands, isCommand).map((inner) => ({ names: inner.names, ...tableOf(inner) })),
    operands: operands.map(({ name = "word", isOptional, isVariadic }) => ({
      name,
      optional: !!isOptional,
      variadic: !!isVariadic,
    })),
    min: operands.filter(({ isOptional }) => !isOptional).length,
    max: operands.some(({ isVariadic }) => isVariadic) ? undefined : operands.length,
  };
}

export const toolNamed = async (name: string): Promise<Table> => tableOf((await specs[name]()).default);

/** Some tools, drawn from all that have at least 20 options and commands. Those with `-name` options are left out. */
export async function someTools(random: Chance, wanted: number): Promise<Tool[]> {
  const sizeOf = (table: Table): number =>
    table.commands.reduce((sum, inner) => sum + 1 + sizeOf(inner), table.options.length);
  const tools = [];
  for (const name of random.shuffled(Object.keys(specs).filter(isCommand).sort())) {
    const spec: Spec | undefined = (await specs[name]()).default;
    const oneDash = list(spec?.options).some((option) => list(option.name).some((its) => /^-\w\w/.test(its)));
    const table = typeof spec === "object" && !oneDash && tableOf(spec);
    if (table && sizeOf(table) >= 20) tools.push({ name, table });
    if (tools.length === wanted) break;
  }
  return tools;
}

/** Every option may repeat and every value is a string, so types give repair no help. No command is lazy. */
export function grammarOf(table: Table, nested = false): Grammar<unknown> {
  const entries = table.options.map(({ names, value }) => {
    const long = names.filter((name) => name[1] === "-").map((name) => name.slice(2));
    const short = names.filter((name) => name[1] !== "-").map((name) => name[1]);
    const info = { long: long.length ? long : (false as const), short };
    return value ? options(pString, value === "optional" ? { ...info, implicit: true } : info) : count(info);
  });
  if (!table.commands.length) return interleave([...entries, args(pString, { min: table.min, max: table.max })]);
  const rows = table.commands.map(({ names: [name, ...aliases], ...inner }) => {
    return [name, command(grammarOf(inner, true), { aliases })] as const;
  });
  const choice = commands(Object.fromEntries(rows));
  return interleave([...entries, nested ? optional(choice) : choice]);
}

const VALUES = `src/main.c notes.txt ./build /var/log/app.log https://example.com/a 8080 3 v1.2.0 my-app web backend
  staging user@host key=value 192.168.0.1 report_2024 latest production data.json`.split(/\s+/);

/** A valid line: a path of commands, then up to three options and the positionals. Each word says what it is. */
export function lineFor({ below, pick, shuffled }: Chance, root: Table): Word[] {
  const line: Word[] = [];
  let table = root;
  while (table.commands.length) {
    const inner = pick(table.commands);
    line.push({ text: pick(inner.names), kind: "command" });
    table = inner;
  }
  const value = (): Word => ({ text: pick(VALUES), kind: "value" });
  const given = shuffled(table.options).slice(0, line.length ? below(3) : 1 + below(3));
  const flags = given.flatMap((option) => {
    const name: Word = { text: pick(option.names), kind: "option" };
    return option.value === "required" ? [name, value()] : [name];
  });
  const operands = times(Math.min(table.min + below(2), table.max ?? Infinity), value);
  return line.concat(...(below(3) ? [flags, operands] : [operands, flags]));
}
