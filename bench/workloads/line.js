import { load } from "../contestants/index.js";
import { personOf } from "../contestants/records.js";
import { asArgv, chance, times } from "./inputs.js";

export const LINE_WORDS = 12;

/** A line of exactly twelve words, in the spellings that every contestant reads. */
function personLine({ below, pick, shuffled }) {
  const wanted = [
    ["port", 1024 + below(9000)],
    [pick(["agda", "elm"])],
    ...shuffled([
      ["name", pick(["Ada", "Grace", "Haskell", "Barbara"])],
      ["ints", below(100)],
      ["ints", below(100_000)],
      ["city", pick(["Utrecht", "Leiden", "Den Haag"])],
      ["street", pick(["Oudegracht", "Rapenburg"])],
      ["debug", pick(["true", "false"])],
      ["verbose"],
      [pick(["fast", "quiet"])],
      [pick(["one", "two"])],
    ]),
  ];
  const chosen = [];
  let room = LINE_WORDS;
  for (const [long, value] of wanted) {
    // mri loses a value when one line has both names of a list.
    const name = long === "ints" ? "--ints" : pick([`--${long}`, `-${long[0]}`]);
    const attached = room === 1 || below(5) === 0;
    const words = value === undefined ? [name] : attached ? [`--${long}=${value}`] : [name, `${value}`];
    if (room > 0) chosen.push({ long, value, words });
    room -= words.length;
  }
  if (room > 0) return personLine({ below, pick, shuffled });
  const line = shuffled(chosen);
  const given = Object.fromEntries(line.map(({ long, value }) => [long, value ?? true]));
  const ints = line.filter(({ long }) => long === "ints").map(({ value }) => value);
  return { input: asArgv(line.flatMap(({ words }) => words)), expected: personOf({ ...given, ints }) };
}

/** Twelve words, on the nine-entry grammar, which is already declared. */
export async function prepare({ contestant }) {
  const { parse, record } = (await load(contestant)).person();
  const random = chance(1);
  return { work: parse, record, cases: times(64, () => personLine(random)) };
}
