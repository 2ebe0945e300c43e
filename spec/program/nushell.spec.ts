import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { completionScript } from "argriffle/docs";
import { expect } from "chai";
import { withTrip } from "../complete/trip.js";
import { inFolder } from "../support/helpers.js";
import { HOSTILE } from "../support/hostile.js";
import { root } from "../support/pages.js";
import { inTerminal, needs } from "../support/programs.js";

const CONFIG = `
$env.config.show_banner = false
$env.PROMPT_COMMAND = { "ready" }
$env.PROMPT_COMMAND_RIGHT = ""
$env.config.completions.external.completer = {|spans| [{value: from-before}] }
`;

/** What is typed, and the words that a program is then given. */
const ROWS = [
  ["--city Sa\t", ["--city", "San Remo"]],
  ["--city=S\t", ["--city=San Remo"]],
  ['--city "San R\t', ["--city", "San Remo"]],
  ["db:s\t", ["db:seed"]],
  ["db:seed --ro\t", ["db:seed", "--rows"]],
  ["-cD\t", ["-cDelft"]],
  ["--title 'a b' --title=x:y --ci\t", ["--title", "a b", "--title=x:y", "--city"]],
  ["--file not\t", ["--file", "notes one.txt"]],
  ["--file=nest/i\t", ["--file=nest/inner.txt"]],
  ["--into n\t", ["--into", "nest/"]],
  ["DB:S\t", ["db:seed"]],
  ["--home \t", ["--home", "~/a"]],
  ["--spaced \t", ["--spaced", "~/b $c"]],
  ...HOSTILE.map((text) => [`--odd ${text[0]}\t`, ["--odd", text]]),
];

describe("completion in Nushell", () => {
  needs("tmux", "bash");
  inFolder({ "notes one.txt": "", "nest/inner.txt": "", "bin/": "" });
  withTrip();
  const start = `${join(root, "node_modules/.bin/nu")} --config config.nu --env-config /dev/null --no-history`;

  before(() => {
    writeFileSync("bin/record", `#!/bin/sh\nprintf '%s\\37' "$@" '\n' >> log\n`, { mode: 0o755 });
    const odd = completionScript("nushell", { name: 'a"b; touch pwned; $"(touch pwned)"\\\n#' });
    writeFileSync("config.nu", CONFIG + odd + completionScript("nushell", { name: "trip" }));
  });

  it("puts one well-quoted word on the line for each Tab", () =>
    inTerminal(start, async ({ type, screen, until, shows }) => {
      const logged = () => (existsSync("log") ? readFileSync("log", "utf8").split("\n\x1f") : [""]);
      const results = [];
      await shows(/ready/);
      for (const [i, [keys]] of ROWS.entries()) {
        type(`trip ${keys}\x01record \r`);
        await until(() => logged().length > i + 1 && /ready\S* *$/.test(screen().trimEnd()));
        results.push([keys, logged()[i].replace(process.cwd(), "~").split("\x1f").slice(1, -1)]);
      }
      expect(results).to.eql(ROWS);
    }));

  it("shows descriptions, and leaves other programs to the completer that was there", () =>
    inTerminal(start, async ({ type, shows }) => {
      await shows(/ready/);
      type("other f\t");
      await shows(/other from-before/);
      type("\x15trip --title (touch pwned) --odd\t");
      await shows(/--oddly|Holds/);
    }));
});
