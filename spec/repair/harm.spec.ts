// Unknown options that are near a declared one, and for which a ready line would do something else than was meant.
import { args, flag, interleave, option, pString, toggle } from "argriffle";
import { mends } from "./support.js";

const blank = (word) => [word, "unknown-option", `<${word}?>`];

mends(
  "a longer name that starts with a declared one",
  interleave({
    delete: flag(),
    color: toggle(),
    output: option(pString, { short: "o" }),
    i: flag(),
    t: flag(),
    files: args(pString),
  }),
  [
    ...["--color-off", "--color-on", "--delete:false", "--deleteExcluded", "--outputFile", "--output.format"].map(
      blank,
    ),
    ["--delete-it", "unknown-option", "--delete -it"],
    ["--outputREADME.md", "unknown-option", "--output=README.md"],
    ["--output./a", "unknown-option", "--output=./a"],
  ],
);

const pairs = ["secure insecure", "activate deactivate", "encrypt decrypt", "include exclude", "import export"]
  .concat("min-size max-size", "push-tags pull-tags", "get-url set-url", "in-file out-file")
  .map((pair) => pair.split(" "));

for (const [declared, typed] of [...pairs, ...pairs.map((pair) => pair.toReversed())])
  mends(`the opposite of --${declared}`, interleave({ one: flag({ long: declared }) }), [blank(`--${typed}`)]);

mends("a slip in such a prefix", interleave({ import: flag(), include: flag(), lock: toggle() }), [
  ["--inport", "unknown-option", "--import"],
  ["--nclude", "unknown-option", "--include"],
  blank("--nlock"),
]);

mends("an unknown letter before one that takes the next word", interleave({ c: flag(), f: option(pString) }), [
  ["-cjf a.tgz", "unknown-option", "<-j?> -cf a.tgz"],
]);

mends(
  "a dotted name with a part left out",
  interleave({ pool: option(pString), single: flag({ long: "poolOptions.threads.single" }) }),
  [[...blank("--poolOptions.single"), "--poolOptions.threads.single is close"]],
);
