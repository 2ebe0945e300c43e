import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { completionScript } from "argriffle/docs";
import { expect } from "chai";
import { inFolder } from "../support/helpers.js";
import { HOSTILE } from "../support/hostile.js";
import { bareEnv, bundle, inTerminal, needs } from "../support/programs.js";

// Each shell defines `record`, which logs the words that it is given: what the program would have received.
const bash = (name, setup) => ({
  start: `bash --noprofile --rcfile ${name}.rc`,
  rc: `PS1='ready> '; ${setup}; record() { printf '%s\\37' "$@" $'\\n' >> ${name}.log; }`,
});

const SHELLS = {
  bash: bash("bash", "source <(trip --completion bash)"),
  // What sets 3.2 apart: it lacks these builtins, and its COMP_POINT counts bytes.
  "bash-as-3.2": bash(
    "bash-as-3.2",
    `set -u; BASH_COMPAT=32 BASH_VERSION=3.2.57; enable -n compopt mapfile readarray; eval "$(trip --completion bash)"
      bytes() { COMP_POINT=$(printf %s "\${COMP_LINE:0:COMP_POINT}" | wc -c); _argriffle_trip "$@"; }
      eval "$(complete -p trip | sed s/_argriffle_trip/bytes/)"`,
  ),
  "bash-installed-earlier": bash("bash-installed-earlier", "source released.bash"),
  zsh: {
    start: "zsh -d",
    // zsh's usual Tab expands a word by itself, before it asks any completer.
    rc: `PS1='ready> '; bindkey -e; bindkey '^I' complete-word; autoload -U compinit; compinit -u
      source <(trip --completion=zsh)
      record() { printf '%s\\37' "$@" $'\\n' >> zsh.log; }`,
  },
  fish: {
    start: "fish --no-config -C 'source fish.rc'",
    rc: `function fish_prompt; printf 'ready> '; end; set fish_autosuggestion_enabled 0; trip --completion fish | source
      function record; printf '%s\\037' $argv \\n >> fish.log; end`,
  },
};

/** What is typed, and the words that result. A `Z` typed after the Tab shows whether the word was ended. */
const ROWS = [
  ["--city Sa\tZ", ["--city", "San Remo", "Z"]],
  ["--city=S\tZ", ["--city=San Remo", "Z"]],
  ["db:s\tZ", ["db:seed", "Z"]],
  ["db:seed --r\t", ["db:seed", "--rows"]],
  ["-cD\t", ["-cDelft"]],
  ['--city "Sa\tZ', ["--city", "San Remo", "Z"]],
  ["--city 'San R\tZ", ["--city", "San Remo", "Z"]],
  ['--city="Sa\t', ["--city=San Remo"]],
  ["--city San\\ R\t", ["--city", "San Remo"]],
  ["--title 'a b' --title=x:y --ci\t", ["--title", "a b", "--title=x:y", "--city"]],
  ["--city Delft --ci\t", ["--city", "Delft", "--ci"]],
  ["--title é --ci Z\x02\x02\t", ["--title", "é", "--city", "Z"]],
  ["--title ééé --ci Z\x02\x02\t", ["--title", "ééé", "--city", "Z"]],
  ["--title not\t", ["--title", "not"]],
  ["--branch or\tZ", ["--branch", "origin/Z"]],
  ["--file not\t", ["--file", "notes one.txt"]],
  ["--file=not\t", ["--file=notes one.txt"]],
  ['"--file=not\t', ["--file=notes one.txt"]],
  ["--into not\t", ["--into", "not"]],
  ["-fnot\t", ["-fnotes one.txt"]],
  ["--file=ne\tin\t", ["--file=nest/inner.txt"]],
  ["--file ~/ne\tin\t", ["--file", "~/nest/inner.txt"]],
  ["open 12:3\t", ["open", "12:30.txt"]],
  ["--into n\tZ", ["--into", "nest/Z"]],
  ["--into=n\tZ", ["--into=nest/Z"]],
  ...HOSTILE.map((text) => [`--odd ${text[0]}\t`, ["--odd", text]]),
  ...[0, 2, 3, 6].map((i) => [`--odd "${HOSTILE[i][0]}\t`, ["--odd", HOSTILE[i]]]),
  ["--odd 'c\t", ["--odd", HOSTILE[2]]],
  ["--odd=h:c\t", [`--odd=${HOSTILE[7]}`]],
];

describe("completion in a real shell", () => {
  const rcs = Object.entries(SHELLS).map(([shell, { rc }]) => [shell === "zsh" ? ".zshrc" : `${shell}.rc`, `${rc}\n`]);
  inFolder({
    ...Object.fromEntries(rcs),
    "released.bash": readFileSync(new URL("programs/released.bash", import.meta.url)),
    "notes one.txt": "",
    "12:30.txt": "",
    "nest/inner.txt": "",
    "functions/": "",
    // Without this folder, fish starts to index the system's manual pages.
    ".local/share/fish/generated_completions/": "",
  });
  before(() => bundle("trip", "bin/trip"));
  afterEach("nothing was evaluated, and the program's work never ran", () => {
    expect(["pwned", "worked"].filter(existsSync)).to.eql([]);
  });

  for (const [name, { start }] of Object.entries(SHELLS)) {
    const [shell] = name.split("-");
    describe(name, () => {
      needs(shell, "tmux");
      const logged = () => (existsSync(`${name}.log`) ? readFileSync(`${name}.log`, "utf8").split("\n\x1f") : [""]);

      it("puts one well-quoted word on the line for each Tab", () =>
        inTerminal(start, async ({ type, until, shows }) => {
          await shows(/ready>/);
          const results = [];
          for (const [i, [keys]] of ROWS.entries()) {
            type(`trip ${keys}\x01record \r`);
            await until(() => logged().length > i + 1);
            results.push([keys, logged()[i].replace(process.cwd(), "~").split("\x1f").slice(1, -1)]);
          }
          // bash 3.2 cannot be made to add a space after the quote that it closes.
          const joined = ([keys, words]) => [keys, /["'][^"']*\tZ$/.test(keys) ? [words[0], `${words[1]}Z`] : words];
          expect(results).to.eql(name === "bash-as-3.2" ? ROWS.map(joined) : ROWS);
        }));

      it("evaluates nothing that is typed", () =>
        inTerminal(start, async ({ type, shows }) => {
          await shows(/ready>/);
          type('trip --file "$(touch pwned)/\t\x05\x15');
          type("trip --file=`touch pwned`/\t\x05\x15");
          type('trip --title "$(touch pwned)" --title `touch pwned` --city D\t');
          await shows(/--city Delft/);
        }));

      it(shell === "bash" ? "lists the candidates" : "lists the candidates with their descriptions", () =>
        inTerminal(start, async ({ type, shows }) => {
          await shows(/ready>/);
          type("trip --odd\t");
          if (shell === "bash") type("\t");
          await shows(shell === "bash" ? /--odd +--oddly/ : /Holds \$\(touch pwned\) `touch pwned` \\n: 'and' "more"/);
        }),
      );

      it("takes any program name as text", () => {
        const script = completionScript(shell, { name: "a'b\"; touch pwned; $(touch pwned)\\\ntouch pwned #" });
        const setup = shell === "zsh" ? "compdef() { :; }\n" : "";
        expect(
          execFileSync(shell, ["-c", `${setup}${script}echo read`], { env: bareEnv(), encoding: "utf8" }),
        ).to.equal("read\n");
      });
    });
  }

  describe("zsh, with the script on its fpath", () => {
    needs("zsh", "tmux");
    it("completes on the first Tab, for a program given by its path", () => {
      writeFileSync("functions/_trip", completionScript("zsh", { name: "trip" }));
      return inTerminal("zsh -f", async ({ type, shows }) => {
        type("fpath+=$PWD/functions; autoload -U compinit; compinit -u -D; path=(); PS1=ready'> '\r");
        await shows(/ready>/);
        type("~/bin/trip --city D\t");
        await shows(/--city Delft/);
      });
    });
  });
});
