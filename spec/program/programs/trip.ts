import { writeFileSync } from "node:fs";
import { arg, command, commands, flag, interleave, option, optional, pEnum, pString, pValue } from "argriffle";
import { main, pDir, pFile } from "argriffle/node";
import { HOSTILE } from "../../support/hostile.js";

const pBranch = pValue({ parse: String, complete: () => ["origin/", { value: "trunk", help: "The main line" }] });

const grammar = interleave({
  city: option(pEnum(["San Remo", "Delft"]), { short: "c", help: "Where to go" }),
  odd: option(pEnum(HOSTILE), { help: "Holds $(touch pwned) `touch pwned` \\n: 'and' \"more\"" }),
  oddly: flag({ help: "Plain" }),
  file: option(pFile, { short: "f" }),
  into: option(pDir),
  branch: option(pBranch),
  title: option(pString),
  command: optional(
    commands({
      "db:seed": command(interleave({ rows: option(pString) }), { help: "Fill the tables" }),
      "db:drop": command(interleave({}), { help: "Empty the tables" }),
      open: arg(pFile),
    }),
  ),
});

main(grammar, { name: "trip" });
writeFileSync("worked", "");
