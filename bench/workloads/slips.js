import { load } from "../contestants/index.js";
import { asArgv, chance, times } from "./inputs.js";

const VERBS = "allow build cache check debug emit force ignore print trace".split(" ");
const KINDS = "binary custom dynamic global hidden local native remote shared unused".split(" ");
const NOUNS = "assets bundles errors headers imports labels modules plugins sources targets".split(" ");

/** A thousand names that resemble each other as those of a large tool do. */
export const NAMES = VERBS.flatMap((verb) => KINDS.flatMap((kind) => NOUNS.map((noun) => `${verb}-${kind}-${noun}`)));

/** Two letters swapped, one left out, and one doubled. */
const SLIPS = [
  (word) => word.slice(0, -3) + word.at(-2) + word.at(-3) + word.at(-1),
  (word) => word.slice(0, 4) + word.slice(5),
  (word) => word.slice(0, 10) + word.slice(9),
];

/** Six options with their values, of which three are misspelt. */
function mistyped(random) {
  const names = random
    .shuffled(NAMES)
    .slice(0, 6)
    .map((name) => `--${name}`);
  const slips = random.shuffled(SLIPS);
  const typed = names.map((name, i) => (i % 2 ? slips[i >> 1](name) : name));
  const line = (words) => words.flatMap((word, i) => [word, `value${i}`]);
  return { input: asArgv(line(typed)), meant: line(names), first: names[1] };
}

/** argriffle must give back the whole line. commander stops at the first slip, and must suggest that one name. */
export async function prepare({ contestant }) {
  const { parse } = (await load(contestant)).wide(NAMES);
  const random = chance(3);
  const lines = times(16, () => mistyped(random));
  if (contestant === "argriffle") {
    const cases = lines.map(({ input, meant }) => ({ input, expected: { slips: 3, repaired: meant } }));
    const work = (argv) => {
      const { errors, repaired, text } = parse(argv);
      return { errors, repaired, text };
    };
    return { work, record: ({ errors, repaired }) => ({ slips: errors.length, repaired }), cases };
  }
  const work = (argv) => {
    try {
      return parse(argv);
    } catch (error) {
      return error.message;
    }
  };
  const cases = lines.map(({ input, first }) => ({ input, expected: first }));
  return { work, record: (message) => /Did you mean (\S+)\?/.exec(message)?.[1], cases };
}
