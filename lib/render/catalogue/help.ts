// The headings and notes of help, manual pages and Markdown.

export const HELP = {
  usage: "Usage",
  where: "where",
  commands: "Commands",
  arguments: "Arguments",
  options: "Options",
  globalOptions: "Global options",
  examples: "Examples",
  variant: (words: string): string => `With ${words}`,
  builtins: { help: "Show help", version: "Show the version", completion: "Print a completion script" },
  // The notes after an entry's help
  choices: (choices: readonly string[]): string => `one of: ${choices.join(", ")}`,
  type: (type: string): string => `type: ${type}`,
  required: "required",
  repeatable: "repeatable",
  default: (value: string | undefined): string => (value === undefined ? "default" : `default: ${value}`),
  on: "on",
  env: (variable: string): string => `env: ${variable}`,
  deprecated: (advice: string | undefined): string => (advice ? `deprecated: ${advice}` : "deprecated"),
  // Manual pages
  manual: "User Commands",
  name: "Name",
  synopsis: "Synopsis",
  description: "Description",
  environment: "Environment",
  exitStatus: "Exit status",
  seeAlso: "See also",
  aliases: (aliases: readonly string[]): string => `Aliases: ${aliases.join(", ")}`,
  supplies: (names: readonly string[]): string => `Supplies ${names.join(", ")}.`,
  success: "Success.",
  notAccepted: "The command line or the configuration was not accepted.",
};
