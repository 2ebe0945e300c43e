import { load } from "../contestants/index.js";
import { asArgv, chance, times, variantsFor } from "./inputs.js";

export const ORDERS = {
  "in order": (names) => names,
  reversed: (names) => names.toReversed(),
  shuffled: (names, random) => random.shuffled(names),
};

/** Declares `size` string options, and parses a line that gives each of them. */
export async function prepare({ contestant, size, order = "shuffled" }) {
  const { wide } = await load(contestant);
  const names = asArgv(times(size, (i) => `option${i}`));
  const random = chance(2);
  const cases = times(variantsFor(size), () => {
    const pairs = ORDERS[order](names, random).map((name) => [name, `v${random.below(1e6)}`]);
    return {
      input: asArgv(pairs.flatMap(([name, value]) => [`--${name}`, value])),
      expected: Object.fromEntries(pairs),
    };
  });
  return { work: (argv) => wide(names).parse(argv), record: wide([]).record, cases };
}
