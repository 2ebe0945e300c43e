// argriffle: one grammar with no `lazy`, and `start` with a table of handlers.

import { acting, block, type Command, type Dialect, inline, type Operand, type Option, quoted } from "./source.js";

function optionOf({ key, long, short, takesValue, help }: Option): [string, string] {
  // A key gives its own name, unless it is one letter or has a digit.
  const named = long !== undefined && /\d/.test(long);
  const info = inline({ long: named && quoted(long), short: long && short && quoted(short), help: quoted(help) });
  return [key, takesValue ? `option(pString, ${info})` : `flag(${info})`];
}

function operandOf({ key, optional, variadic }: Operand): [string, string] {
  if (variadic) return [key, optional ? "args(pString)" : "args(pString, { min: 1 })"];
  return [key, optional ? "optional(arg(pString))" : "arg(pString)"];
}

export function grammarOf({ options, operands, commands }: Command): string {
  const rows = commands.map((one) => [one.name, `command(${grammarOf(one)}, { help: ${quoted(one.help)} })`] as const);
  const choice = `commands(${block(rows)})`;
  if (rows.length && !options.length) return choice;
  const last = rows.length ? [["command", choice] as const] : operands.map(operandOf);
  return `interleave(${block([...options.map(optionOf), ...last])})`;
}

const handlersOf = (command: Command): string =>
  command.commands.length
    ? block(command.commands.map((one) => [one.name, handlersOf(one)]))
    : `(given) => ${acting(command, "given")}`;

export const argriffle: Dialect = (tool) => ({
  "main.mjs": `import { arg, args, command, commands, flag, interleave, option, optional, pString, start } from "argriffle";

const grammar = ${grammarOf(tool)};

const handlers = ${handlersOf(tool)};

await start(grammar, handlers, { name: ${quoted(tool.name)}, description: ${quoted(tool.help)} });
`,
});
