// The headings and notes of help, manual pages and Markdown.

export const HELP = {
  usageHeading: "Usage",
  commandsHeading: "Commands",
  argumentsHeading: "Arguments",
  optionsHeading: "Options",
  globalOptionsHeading: "Global options",
  environmentHeading: "Environment",
  configHeading: "Config keys",
  examplesHeading: "Examples",
  variantHeading: ({ words }: { words: string }): string => `With ${words}`,
  defaultCommandHeading: ({ command }: { command: string }): string => `Without a command, as for ${command}`,

  usageOptions: "OPTIONS",
  usageCommand: "COMMAND",
  usageWhere: "where",

  helpOption: "Show help",
  versionOption: "Show the version",
  completionOption: "Print a completion script",
  interactiveOption: "Ask for each value",
  mcpOption: "Serve the commands to an agent, over stdio",
  helpCommand: "Show help for a command",

  choicesNote: ({ choices }: { choices: readonly string[] }): string => `one of: ${choices.join(", ")}`,
  typeNote: ({ type }: { type: string }): string => `type: ${type}`,
  requiredNote: "required",
  repeatableNote: "repeatable",
  defaultNote: ({ value }: { value: string | undefined }): string =>
    value === undefined ? "default" : `default: ${value}`,
  defaultOn: "on",
  boundsNote: ({ min, max }: { min: number; max: number | undefined }): string =>
    `values: ${max === undefined ? `at least ${min}` : min === max ? min : min > 1 ? `${min} to ${max}` : `at most ${max}`}`,
  unknownNote: "takes unknown options",
  conflictsNote: ({ names }: { names: readonly string[] }): string => `conflicts with: ${names.join(", ")}`,
  requiresNote: ({ names }: { names: readonly string[] }): string => `requires: ${names.join(", ")}`,
  envNote: ({ variables }: { variables: readonly string[] }): string => `env: ${variables.join(", ")}`,
  deprecatedNote: ({ advice }: { advice: string | undefined }): string =>
    advice ? `deprecated: ${advice}` : "deprecated",

  manualTitle: "User Commands",
  nameHeading: "Name",
  synopsisHeading: "Synopsis",
  descriptionHeading: "Description",
  exitStatusHeading: "Exit status",
  seeAlsoHeading: "See also",
  manualAliases: ({ aliases }: { aliases: readonly string[] }): string => `Aliases: ${aliases.join(", ")}`,
  manualSupplies: ({ names }: { names: readonly string[] }): string => `Supplies ${names.join(", ")}.`,
  manualSuccess: "Success.",
  manualFailure: "The command line or the configuration was not accepted.",
};

export type HelpTexts = typeof HELP;
