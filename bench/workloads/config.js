import { field, interleave, option, options, pNatural, pString } from "argriffle";
import { runConfig } from "argriffle/config";
import { record } from "../contestants/argriffle.js";
import { times } from "./inputs.js";

const grammar = interleave({
  name: option(pString),
  allow: options(pString),
  listen: field({ ports: options(pNatural) }, { prefix: "listen" }),
});

const padded = (n) => `${n}`.padStart(7, "0");
const hostOf = (n) => `host ${padded(n)}.example`;
const stanza = (n) => `# Number ${padded(n)}\nallow = "${hostOf(n)}"\nlisten.ports = ${1000 + (n % 9000)}\n\n`;

/** A config text of `size` bytes, with comments, quotes and dotted keys. */
export function prepare({ size }) {
  const cases = times(2, (salt) => {
    const numbers = times(Math.ceil(size / stanza(0).length), (i) => i + salt);
    return {
      input: ["name = large\n", ...numbers.map(stanza)].join(""),
      expected: { name: "large", allow: numbers.map(hostOf), listen: { ports: numbers.map((n) => 1000 + (n % 9000)) } },
    };
  });
  return { work: (text) => runConfig(grammar, text), record, cases };
}
