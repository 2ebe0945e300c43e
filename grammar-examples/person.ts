// One of each kind of option entry.
import {
  change,
  choose,
  field,
  flag,
  flags,
  interleave,
  main,
  option,
  options,
  pBool,
  pNatural,
  pString,
  required,
} from "argriffle";
import { isProgram, print } from "./program.js";

export const grammar = interleave({
  name: option(pString, { short: "n", default: "nobody", help: "Your name" }),
  prefers: choose([
    { long: "agda", short: "a", value: "agda", help: "You prefer Agda" },
    { long: "elm", short: "e", value: "elm", help: "You prefer Elm" },
  ]),
  ints: options(pNatural, { short: "i", help: "Numbers that you like" }),
  address: field(
    {
      city: option(pString, { short: "c", default: "Delft", help: "Your city" }),
      street: option(pString, { short: "s", default: "Markt", help: "Your street" }),
    },
    { heading: "Address" },
  ),
  port: required(pNatural, { short: "p", help: "The port to listen on" }),
  verbose: flag({ short: "v", help: "Say more" }),
  mode: change(
    [
      { long: "fast", short: "f", value: "fast", help: "Hurry" },
      { long: "quiet", short: "q", value: "quiet", help: "Make no noise" },
    ],
    { default: "normal" },
  ),
  level: flags(
    [
      { long: "one", short: "o", value: 1, help: "Level 1" },
      { long: "two", short: "t", value: 2, help: "Level 2" },
    ],
    { default: 0 },
  ),
  trace: option(pBool, { long: "debug", short: "d", default: false, help: "Whether to trace" }),
});

export const settings = { name: "person", version: "1.0.0", description: "Describe a person." };

if (isProgram(import.meta.url)) print(main(grammar, settings));
