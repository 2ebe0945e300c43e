import { args, flag, interleave, option, pEnum, pList, pNatural, pRange, pString, rest } from "argriffle";
import { pFile } from "argriffle/node";
import { CONTESTANTS } from "./contestants/index.js";
import { SCENARIOS } from "./scenarios/index.js";

const names = Object.keys(SCENARIOS);
const peers = Object.keys(CONTESTANTS).filter((id) => id !== "argriffle");
const between = (min, max) => pRange(pNatural, { min, max });
const file = (help) => option(pString, { metavar: "FILE", help });
const sizes = (least, most, initial, help) =>
  option(pList(between(least, most)), { metavar: "N,...", default: initial, help });

function conflict({ scenarios, grammar, line, svg, docs }) {
  if (docs && (scenarios.length || grammar)) return "--docs needs a run of every scenario, and no --grammar";
  if (line.length && !grammar) return "the words after -- are a line for --grammar";
  const plotted = scenarios.length ? scenarios.includes("options") : !grammar;
  return svg && !plotted ? "--svg needs the options scenario" : undefined;
}

const rising = (numbers) => [...new Set(numbers)].sort((a, b) => a - b);

export const grammar = interleave({
  scenarios: args(pEnum(names), { metavar: "SCENARIO", help: "What to measure; everything unless given" }),
  sizes: sizes(1, 1e6, [10, 100, 1000, 10_000], "Numbers of options"),
  words: sizes(10, 4e6, [1000, 10_000, 100_000, 1_000_000], "Lengths of line, for scaling"),
  peers: option(pList(pEnum(peers)), {
    metavar: "NAME,...",
    help: `Who else runs, of ${peers.join(", ")}; all unless given, and commander always`,
  }),
  rounds: option(between(1, 100), { default: 3, help: "Processes for each figure" }),
  time: option(between(1, 60_000), { metavar: "MS", default: 120, help: "How long each process samples" }),
  cap: option(between(1, 100), {
    metavar: "SECONDS",
    default: 10,
    help: "When to stop one call; a tenth for most peers at --sizes",
  }),
  clock: option(pEnum(["wall", "cpu"]), {
    default: "wall",
    help: "For timed calls; cpu is steadier on a busy machine",
  }),
  seed: option(pNatural, { default: 1, help: "Draws the tools, lines and slips, for accuracy" }),
  grammar: option(pFile, { help: "Measure a module that exports `grammar`, and perhaps `settings` and `lines`" }),
  json: file("Write every figure as JSON"),
  svg: file("Plot time against the number of options"),
  docs: flag({ help: "Rewrite the figures and the plot in docs/" }),
  line: rest({ metavar: "WORD", help: "A line for --grammar" }),
})
  .check(conflict)
  .map((given) => ({
    ...given,
    scenarios: names.filter((name) => (given.scenarios.length ? given.scenarios.includes(name) : !given.grammar)),
    contestants: ["argriffle", ...peers.filter((id) => id === "commander" || (given.peers ?? peers).includes(id))],
    sizes: rising(given.sizes),
    words: rising(given.words),
    cap: given.cap * 1000,
  }));

export const settings = {
  name: "bench",
  description: "Measure the built argriffle beside its peers. Run it as `npm run bench -- ARGUMENTS`.",
};
