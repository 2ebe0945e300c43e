import { object } from "@optique/core/constructs";
import { optional } from "@optique/core/modifiers";
import { parse } from "@optique/core/parser";
import { option } from "@optique/core/primitives";
import { integer, string } from "@optique/core/valueparser";

const parser = object({
  name: optional(option("--name", string())),
  port: option("--port", integer()),
  verbose: option("-v", "--verbose"),
});

export const values = parse(parser, process.argv.slice(2)).value;
