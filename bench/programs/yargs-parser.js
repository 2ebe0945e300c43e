import yargsParser from "yargs-parser";

export const values = yargsParser(process.argv.slice(2), {
  string: ["name"],
  number: ["port"],
  boolean: ["verbose"],
  alias: { verbose: "v" },
});
