// The program `trip`, which real shells complete.

import { existsSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import {
  arg,
  command,
  commands,
  flag,
  interleave,
  option,
  optional,
  options,
  pEnum,
  pList,
  pString,
  pValue,
} from "argriffle";
import { pDir, pFile } from "argriffle/node";
import { expect } from "chai";
import { started } from "../support/helpers.js";
import { HOSTILE } from "../support/hostile.js";

const offering = (complete) => option(pValue({ parse: String, complete }));

const grammar = interleave({
  city: option(pEnum(["San Remo", "Delft"]), { short: "c", help: "Where to go" }),
  odd: option(pEnum(HOSTILE), { help: "Holds $(touch pwned) `touch pwned` \\n: 'and' \"more\"" }),
  oddly: flag({ help: "Plain" }),
  file: option(pFile, { short: "f" }),
  into: option(pDir),
  branch: offering(() => ["origin/", { value: "trunk", help: "The main line" }]),
  release: offering(async () => ["3.0", { value: "10.1", help: "Old" }, "4/", { value: "2.5", help: "Old" }]),
  home: offering(() => ["~/a"]),
  spaced: offering(() => ["~/b $c"]),
  greeting: offering((_, { given }) => [`to ${given("--title")}`]),
  days: option(pList(pEnum(["mon", "tue"]))),
  stops: options(pEnum(["Gouda", "Ede"]), { split: " " }),
  skip: options(pFile, { split: ",", joined: ":" }),
  dryRun: flag(),
  title: option(pString),
  command: optional(
    commands({
      "db:seed": command(interleave({ rows: option(pString) }), { help: "Fill the tables" }),
      "db:drop": command(interleave({}), { help: "Empty the tables" }),
      open: arg(pFile),
    }),
  ),
});

/**
 * Puts `trip` in bin/ for the enclosing suite. Starting Node at each of some hundred Tabs would take most of the time, so
 * it is a script that hands its arguments to `start` in this process. It reads any letter case while a file `any-case` exists.
 */
export function withTrip() {
  const home = process.env.HOME;
  const server = createServer((socket) => {
    let received = "";
    socket.on("error", () => socket.destroy());
    socket.setEncoding("utf8").on("data", async (chunk) => {
      received += chunk;
      const [count, ...words] = received.split("\0").slice(0, -1);
      if (words.length !== Number(count)) return;
      const spellings = { flagValues: "attached", anyCase: existsSync("any-case") };
      const { stdout } = await started(grammar, () => writeFileSync("worked", ""), words, { name: "trip", spellings });
      socket.end(stdout);
    });
  });

  before(async () => {
    process.env.HOME = process.cwd();
    await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
    const connect = `exec 3<>/dev/tcp/127.0.0.1/${server.address().port}`;
    writeFileSync("bin/trip", `#!/bin/bash\n${connect}\nprintf '%s\\0' $# "$@" >&3\nexec /bin/cat <&3\n`, {
      mode: 0o755,
    });
  });
  afterEach("nothing was evaluated, and the program's work never ran", () => {
    expect(["pwned", "worked"].filter(existsSync)).to.eql([]);
  });
  after(() => {
    process.env.HOME = home;
    server.close();
  });
}
