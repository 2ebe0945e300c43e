import { wide } from "../contestants/argriffle.js";
import { asArgv, chance, times } from "./inputs.js";
import { NAMES } from "./slips.js";

/** A line of random letters after no, one or two dashes, on a grammar of 1,000 options. */
export function prepare({ size }) {
  const { pick, below } = chance(4);
  const word = () => pick(["", "-", "--"]) + times(3 + below(10), () => pick("abcdefgijklmnopqrstuvwxyz")).join("");
  const cases = times(2, () => ({ input: asArgv(times(size, word)), expected: "failure" }));
  return { work: wide(NAMES).parse, record: ({ kind }) => kind, cases };
}
