import { writeFileSync } from "node:fs";
import * as A from "argriffle";
import { configText, runConfig } from "argriffle/config";
import { expect } from "chai";
import fc from "fast-check";
import { failure, success } from "../support/helpers.js";

export const person = A.interleave({
  name: A.option(A.pString, { short: "n", default: "nobody" }),
  port: A.required(A.pNatural, { short: "p" }),
  ints: A.options(A.pNatural),
  dryRun: A.flag(),
  prefers: A.change([
    { long: "agda", value: "agda" },
    { long: "elm", value: "elm" },
  ]),
  address: A.field({ city: A.option(A.pString), street: A.option(A.pString) }),
});

export const configured = (grammar, config, settings?) => success(runConfig(grammar, config, settings)).value;

/** Settings with these texts as sources, named `1`, `2` and so on. */
export const texts = (...all) => ({ config: all.map((text, i) => configText(text, { name: `${i + 1}` })) });

/** The error of a run that must have exactly one. */
export function onlyError(result) {
  expect(failure(result).errors, result.text).to.have.length(1);
  return result.errors[0];
}

export const slip = (grammar, config, settings?) => onlyError(runConfig(grammar, config, settings));

/** Writes a file, and gives its name. */
export function saved(name, contents) {
  writeFileSync(name, contents);
  return name;
}

const PIECES = [
  ...["", "-", "--", "-x", "--help", "-h", "-1", "—x", "=", ":", ",", ";", "#", " # ", "@a", "[a]", "$HOME", "*", "`"],
  ...['"', "'", '""', "\\", "\\\\", '\\"', "“a”", " ", "\t", "\n", "\r\n", "\r", "\xa0", "\ufeff", "\x04", "\u2028"],
  ...["a", "true", "7", "é", "😀", "__proto__", "~", "!", "&"],
];

/** Strings made of what a reader might take for syntax. */
export const hostile = fc.array(fc.constantFrom(...PIECES), { maxLength: 4 }).map((pieces) => pieces.join(""));
