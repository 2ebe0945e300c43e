import { load } from "../contestants/index.js";
import { asArgv, chance, times, variantsFor } from "./inputs.js";

export const ORDERS = {
  "in order": (names) => names,
  reversed: (names) => names.toReversed(),
  shuffled: (names, random) => random.shuffled(names),
};

/** Declares `size` string options, and parses a line that gives each of them. The groups are orders. */
export async function prepare({ contestant, size, groups = ["shuffled"] }) {
  const { wide } = await load(contestant);
  const names = asArgv(times(size, (i) => `option${i}`));
  const random = chance(2);
  const lineIn = (group) => {
    const pairs = ORDERS[group](names, random).map((name) => [name, `v${random.below(1e6)}`]);
    const input = asArgv(pairs.flatMap(([name, value]) => [`--${name}`, value]));
    return { group, input, expected: Object.fromEntries(pairs) };
  };
  const cases = groups.flatMap((group) => times(variantsFor(size), () => lineIn(group)));
  return { work: (argv) => wide(names).parse(argv), record: (result) => wide([]).record(result), cases };
}
