import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { completionScript } from "argriffle/docs";
import { expect } from "chai";
import { withTrip } from "../complete/trip.js";
import { inFolder } from "../support/helpers.js";
import { HOSTILE } from "../support/hostile.js";
import { bareEnv, inTerminal, needs } from "../support/programs.js";

// Each shell defines `record`, which logs the words that it is given: what the program would have received.
const bash = (name, setup) => ({
  start: `bash --noprofile --rcfile ${name}.rc`,
  rc: `PS1='ready> '; ${setup}; record() { printf '%s\\37' "$@" $'\\n' >> ${name}.log; }`,
});

// zsh's usual Tab expands a word by itself, before it asks any completer.
const zsh = (name, setup) => ({
  start: `ZDOTDIR=${name} zsh -d`,
  file: `${name}/.zshrc`,
  rc: `PS1='ready> '; bindkey -e; bindkey '^I' complete-word; autoload -U compinit; compinit -u -d ~/.zcompdump; ${setup}
    record() { printf '%s\\37' "$@" $'\\n' >> ${name}.log; }`,
});

const fish = (name, setup) => ({
  start: `fish --no-config -C 'source ${name}.rc'`,
  rc: `function fish_prompt; printf 'ready> '; end; set fish_autosuggestion_enabled 0; ${setup}
    function record; printf '%s\\037' $argv \\n >> ${name}.log; end`,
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
  zsh: zsh("zsh", "source <(trip --completion=zsh)"),
  fish: fish("fish", "trip --completion fish | source"),
  "bash-installed-earlier": bash("bash-installed-earlier", "source released.bash"),
  "zsh-installed-earlier": zsh("zsh-installed-earlier", "source released.zsh"),
  "fish-installed-earlier": fish("fish-installed-earlier", "source released.fish"),
};

/** What makes each shell match without regard to case. */
const IGNORE_CASE = {
  bash: "bind 'set completion-ignore-case on'",
  zsh: "zstyle ':completion:*' matcher-list 'm:{a-zA-Z}={A-Za-z}'",
  fish: "true",
};

/** What is typed, and the words that result. A `Z` typed after the Tab shows whether the word was ended. */
const ROWS = [
  ["--city Sa\tZ", ["--city", "San Remo", "Z"]],
  ["--city=S\tZ", ["--city=San Remo", "Z"]],
  ["db:s\tZ", ["db:seed", "Z"]],
  ["db:seed --ro\t", ["db:seed", "--rows"]],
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
  ["--file ~/ne\tin\t", ["--file", "HOME/nest/inner.txt"]],
  ["--days mon,t\t", ["--days", "mon,tue"]],
  ["--stops 'Ede G\t", ["--stops", "Ede Gouda"]],
  ["--stops Ede\\ G\t", ["--stops", "Ede Gouda"]],
  ["--skip:a,not\t", ["--skip:a,notes one.txt"]],
  ["--dry-run=f\t", ["--dry-run=false"]],
  ["open 12:3\t", ["open", "12:30.txt"]],
  ["--into n\tZ", ["--into", "nest/Z"]],
  ["--into=n\tZ", ["--into=nest/Z"]],
  ...HOSTILE.map((text) => [`--odd ${text[0]}\t`, ["--odd", text]]),
  ...[0, 2, 3, 6].map((i) => [`--odd "${HOSTILE[i][0]}\t`, ["--odd", HOSTILE[i]]]),
  ["--odd 'c\t", ["--odd", HOSTILE[2]]],
  ["--odd=h:c\t", [`--odd=${HOSTILE[7]}`]],
];

/** The same, for candidates in the home folder. */
const HOME_ROWS = [
  ["--home \tZ", ["--home", "HOME/a", "Z"]],
  ["--home ~/\t", ["--home", "HOME/a"]],
  ["--spaced \t", ["--spaced", "HOME/b $c"]],
  ["--spaced ~/b\\ \t", ["--spaced", "HOME/b $c"]],
];

const ANY_CASE_ROWS = [
  ["OP\t", ["open"]],
  ["--CI\t", ["--city"]],
  ["--city=de\t", ["--city=Delft"]],
];

describe("completion in a real shell", () => {
  const released = (shell) => readFileSync(new URL(`../complete/released/trip.${shell}`, import.meta.url));
  inFolder({
    ...Object.fromEntries(Object.entries(SHELLS).map(([name, { rc, file = `${name}.rc` }]) => [file, `${rc}\n`])),
    ...Object.fromEntries(["bash", "zsh", "fish"].map((shell) => [`released.${shell}`, released(shell)])),
    "notes one.txt": "",
    "12:30.txt": "",
    "nest/inner.txt": "",
    "bin/": "",
    "functions/": "",
    // Without this folder, fish starts to index the system's manual pages.
    ".local/share/fish/generated_completions/": "",
  });
  needs("bash");
  withTrip();

  for (const [name, { start }] of Object.entries(SHELLS)) {
    const [shell] = name.split("-");
    describe(name, () => {
      needs(shell, "tmux");
      const logged = () => (existsSync(`${name}.log`) ? readFileSync(`${name}.log`, "utf8").split("\n\x1f") : [""]);

      /** Types the rows, and gives each with the words that resulted. */
      const typeRows = async ({ type, until }, rows) => {
        const done = logged().length - 1;
        type(rows.map(([keys]) => `trip ${keys}\x01record \r`).join(""));
        await until(() => logged().length > done + rows.length);
        const lines = logged().slice(done);
        return rows.map(([keys], i) => [keys, lines[i].replace(process.cwd(), "HOME").split("\x1f").slice(1, -1)]);
      };

      it("puts one well-quoted word on the line for each Tab", () =>
        inTerminal(start, async (terminal) => {
          await terminal.shows(/ready>/);
          // bash 3.2 cannot be made to add a space after the quote that it closes.
          const joined = ([keys, words]) => [keys, /["'][^"']*\tZ$/.test(keys) ? [words[0], `${words[1]}Z`] : words];
          expect(await typeRows(terminal, ROWS)).to.eql(name === "bash-as-3.2" ? ROWS.map(joined) : ROWS);
        }));

      if (name === shell) {
        it("keeps a completer's order and the meaning of ~, and ignores case where the shell does", () =>
          inTerminal(start, async (terminal) => {
            await terminal.shows(/ready>/);
            expect(await typeRows(terminal, HOME_ROWS)).to.eql(HOME_ROWS);
            if (shell !== "fish") expect(await typeRows(terminal, [["OP\t"]])).to.eql([["OP\t", ["OP"]]]);
            terminal.type(`${IGNORE_CASE[shell]}\r`);
            expect(await typeRows(terminal, ANY_CASE_ROWS)).to.eql(ANY_CASE_ROWS);
            terminal.type("trip --release \t\t");
            await terminal.shows(/3\.0\s+10\.1\D+4\/\s+2\.5/);
          }));

        it("completes any letter case under the spelling anyCase", () =>
          inTerminal(start, async (terminal) => {
            const rows = [...ANY_CASE_ROWS, ["--DRY_R\t", ["--dry-run"]]];
            // fish does its own matching, and will not put in a dash before a capital.
            if (shell !== "fish") rows.push(["--dryR\t", ["--dry-run"]]);
            await terminal.shows(/ready>/);
            writeFileSync("any-case", "");
            expect(await typeRows(terminal, rows).finally(() => rmSync("any-case"))).to.eql(rows);
          }));

        it("takes any program name as text", () => {
          const script = completionScript(shell, { name: "a'b\"; touch pwned; $(touch pwned)\\\ntouch pwned #" });
          const setup = shell === "zsh" ? "compdef() { :; }\n" : "";
          expect(
            execFileSync(shell, ["-c", `${setup}${script}echo read`], { env: bareEnv(), encoding: "utf8" }),
          ).to.equal("read\n");
        });
      }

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
