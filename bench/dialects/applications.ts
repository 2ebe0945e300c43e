// A tool with one level of many commands, as each library's manual advises for that.

import { citty } from "./citty.js";
import { commander } from "./commander.js";
import { acting, block, type Command, type Dialect, inline, type Option, quoted } from "./source.js";
import { stricli } from "./stricli.js";

const fileOf = ({ name }: Command) => `commands/${name}.js`;

const filesOf = (tool: Command, moduleOf: (command: Command) => string) =>
  Object.fromEntries(tool.commands.map((command) => [fileOf(command), moduleOf(command)]));

/** `argriffle/app`: a scope in one file, and a module for each command, which loads late. */
export const argriffleApp: Dialect = (tool) => {
  const entryOf = ({ key, short, takesValue, help }: Option): [string, string] => {
    const info = inline({ short: short && quoted(short), help: quoted(help) });
    return [key, takesValue ? `option(pString, ${info})` : `flag(${info})`];
  };
  const rowOf = (one: Command) =>
    [one.name, inline({ help: quoted(one.help), load: `() => import("./${fileOf(one)}")` })] as const;
  const moduleOf = (command: Command) => `import { flag, option, pString } from "argriffle";
import { tool } from "../tool.js";

export default tool.command(${block([
    ["input", block(command.options.map(entryOf))],
    ["run", `(given) => ${acting(command, "given")}`],
  ])});
`;
  return {
    "main.mjs": `import { tool } from "./tool.js";

const commands = ${block(tool.commands.map(rowOf))};

await tool.program({ name: ${quoted(tool.name)}, description: ${quoted(tool.help)}, commands }).start();
`,
    "tool.js": 'import { app } from "argriffle/app";\n\nexport const tool = app();\n',
    ...filesOf(tool, moduleOf),
  };
};

/** yargs: a builder for each command, which runs only for the command that is named. */
const yargs: Dialect = (tool) => {
  const optionOf = ({ key, long, short, takesValue, help }: Option) => {
    const type = takesValue ? '"string"' : '"boolean"';
    return [long ?? key, inline({ type, alias: short && quoted(short), describe: quoted(help) })] as const;
  };
  const callOf = (one: Command) => {
    const builder = `(yargs) => yargs.options(${block(one.options.map(optionOf))})`;
    return `.command(${quoted(one.name)}, ${quoted(one.help)}, ${builder}, (given) => ${acting(one, "given")})`;
  };
  return {
    "main.mjs": `import yargs from "yargs";

await yargs(process.argv.slice(2)).scriptName(${quoted(tool.name)})
${tool.commands.map(callOf).join("\n")}
.strict().parse();
`,
  };
};

/** oclif: a class in a file for each command, and the manifest that spares it from loading them all. */
const oclif: Dialect = (tool) => {
  const flagOf = ({ key, long, short, takesValue, help }: Option) => {
    const info = inline({ char: short && quoted(short), description: quoted(help) });
    return [long ?? key, `Flags.${takesValue ? "string" : "boolean"}(${info})`] as const;
  };
  const moduleOf = (command: Command) => `import { Command, Flags } from "@oclif/core";

export default class Own extends Command {
  static description = ${quoted(command.help)};
  static flags = ${block(command.options.map(flagOf))};
  async run() {
    ${acting(command, "(await this.parse(Own)).flags")};
  }
}
`;
  const listed = (command: Command) => {
    const flags = command.options.map(({ long, short, takesValue, help }) => [
      long,
      { name: long, char: short, description: help, type: takesValue ? "option" : "boolean" },
    ]);
    const { name: id, help: description } = command;
    const file = { isESM: true, relativePath: fileOf(command).split("/") };
    return [
      id,
      { id, description, aliases: [], hiddenAliases: [], args: {}, flags: Object.fromEntries(flags), ...file },
    ];
  };
  const [name, version] = [tool.name, "1.0.0"];
  return {
    "main.mjs": 'import { execute } from "@oclif/core";\n\nawait execute({ dir: import.meta.url });\n',
    "package.json": JSON.stringify({ name, version, type: "module", oclif: { bin: name, commands: "./commands" } }),
    "oclif.manifest.json": JSON.stringify({ version, commands: Object.fromEntries(tool.commands.map(listed)) }),
    ...filesOf(tool, moduleOf),
  };
};

/** The first two are those of the target's ratio. */
export const APPLICATIONS: Record<string, Dialect> = {
  argriffle: argriffleApp,
  commander,
  oclif,
  yargs,
  stricli,
  citty,
};
