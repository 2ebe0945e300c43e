// What someone types who has not read the help, and what is offered where the tool has no such thing.
import {
  arg,
  args,
  choose,
  command,
  commands,
  flag,
  interleave,
  option,
  pEnum,
  pInt,
  pString,
  required,
} from "argriffle";
import { pUrl } from "argriffle/values";
import { expect } from "chai";
import { failed } from "../support/helpers.js";
import { corrected, hasBlank, mends, wordsIn } from "./support.js";

const nothing = interleave({});
const words = args(pString);
const named = interleave({ name: arg(pString) });

/** Each row is a line, and the line that is offered for it, however many errors that takes. */
function offers(title, grammar, rows) {
  describe(title, () => {
    for (const [typed, meant] of Object.entries(rows))
      it(`offers "${meant}" for "${typed}"`, () => {
        const { errors, repaired, text } = failed(grammar, typed);
        expect(repaired, text).to.eql(wordsIn(meant));
        expect(corrected(typed.split(" "), errors)).to.eql(repaired);
      });
  });
}

const cloud = commands({
  list: interleave({ format: option(pEnum(["json", "table"])) }),
  create: interleave({ name: required(pString) }),
  delete: interleave({ id: arg(pInt), force: flag() }),
  deploy: interleave({ force: flag(), words }),
});

mends("a guess", cloud, [
  ["ls", "unknown-command", "list", "did you mean list?"],
  ["remove 12", "unknown-command", "delete 12"],
  ["rm 12 --force", "unknown-command", "delete 12 --force"],
  ["remvoe 12", "unknown-command", "delete 12"],
  ["--ls", "unknown-option", "list"],
  ["delete 12 --yes", "unknown-option", "delete 12 --force"],
  ["delete 12 -f", "unknown-option", "delete 12 --force"],
  ["list --json", "unknown-option", "list --format json", "did you mean --format json?"],
  ["list --jsno", "unknown-option", "list --format json"],
  ["list json", "surplus", "list --format json"],
  ["list --output json", "unknown-option", "list --format json"],
  ["list --zzz=json", "unknown-option", "list --format=json"],
  ["delete --id 12", "unknown-option", "delete 12", "<ID> is given without a name"],
  ["delete --id=12 --force", "unknown-option", "delete 12 --force"],
  ["create web", "surplus", "create --name web", "did you mean --name web?"],
  ["help list", "unknown-command", "list --help"],
]);

offers("several guesses and slips", cloud, {
  "ls --json": "list --format json",
  "--json lsit": "list --format json",
  "new --title web": "create --name web",
  "rm --id 12 --froce": "delete 12 --force",
  "help ls": "list --help",
  "--delete 12": "delete 12",
});

describe("a sentence that starts with a dash", () => {
  for (const text of ["- drop the --force flag", "--force is not wanted", "-x marks the spot"])
    it(`stays one word: ${text}`, () => {
      const { repaired, alternatives } = failed(cloud, ["deploy", text]);
      expect([repaired, alternatives]).to.eql([["deploy", "--", text], []]);
      expect(failed(cloud, ["deploy", text, "a", "--force"]).repaired).to.eql(["deploy", "--force", "--", text, "a"]);
    });
});

const fleet = commands({
  machine: commands({
    ls: interleave({ json: flag() }),
    launch: command(interleave({ name: required(pString) }), { help: "Create a machine" }),
    stop: named,
  }),
  "list-users": nothing,
  "json-to-yaml": nothing,
  forget: command(interleave({ key: arg(pString) }), { help: "Delete a password" }),
  shred: command(named, { suggestFor: ["purge"] }),
});

offers("a verb and a noun", fleet, {
  "list machines": "machine ls",
  "machines list --format json": "machine ls --json",
  machines: "machine ls",
  "vm create web": "machine launch --name web",
  "stop-machine web": "machine stop web",
  "machine stop --machine web": "machine stop web",
  "user list": "list-users",
  "delete k": "forget k",
  "password remove k": "forget k",
  "purge a": "shred a",
  "help machine list": "machine ls --help",
});

const copy = interleave({
  from: arg(pString),
  to: arg(pString),
  level: choose([
    { long: "fast", value: 1 },
    { long: "best", value: 9 },
  ]),
  mirror: option(pUrl),
  tests: flag({ suggestFor: ["specs"] }),
});

offers("positionals and values under other names", copy, {
  "--fast --to b --from a": "--fast a b",
  "--fast b --from a": "--fast a b",
  "--fast --source a --dest b": "--fast a b",
  "a b --level best": "a b --best",
  "a b --fast --specs": "a b --fast --tests",
  "a b --fast --skip tests": "a b --fast <--skip tests?>",
});

offers("a slip beside a guess that would supply what is missing", interleave({ name: option(pString), copy }), {
  "a b --nmae best": "a b --name best <--fast|--best>",
  "a b --zzz bset": "a b <--zzz bset?> <--fast|--best>",
});

offers("a value that only one option takes", interleave({ mirror: option(pUrl), limit: option(pInt) }), {
  "--endpoint https://a.example/": "--mirror https://a.example/",
  "--page 2": "<--page 2?>",
});

describe("a name that adds or drops a word", () => {
  const tool = commands({
    un: words,
    publish: words,
    reinstall: words,
    start: words,
    "prune-all": command(words, { help: "Prune everything" }),
    run: interleave({
      allNamespaces: flag(),
      envFile: option(pString),
      noWall: flag(),
      dryRun: flag(),
      strip: flag(),
      words,
    }),
  });
  for (const [typed, near] of [
    ["unpublish pkg", "publish"],
    ["install pkg", "reinstall"],
    ["restart web", "start"],
    ["prune", "prune-all"],
    ["run pods --all", "--all-namespaces"],
    ["run --env a=1 image", "--env-file"],
    ["run keyd --now", "--no-wall"],
    ["run --strip-metadata", "--strip"],
  ])
    it(`gets a blank, and a mention of ${near}: ${typed}`, () => {
      const { repaired, alternatives, errors } = failed(tool, typed);
      expect([hasBlank(repaired), alternatives]).to.eql([true, []]);
      expect(errors[0].message).to.include(`${near} is close`);
    });

  it("is still mended if it is merely cut short", () => {
    expect(failed(tool, "run --dry").repaired).to.eql(["run", "--dry-run"]);
    expect(failed(tool, "run --all-name").repaired).to.eql(["run", "--all-namespaces"]);
  });

  it("does not swap the words round a preposition", () => {
    expect(hasBlank(failed(fleet, "yaml-to-json").repaired)).to.equal(true);
  });
});

const having = (effect) =>
  commands({
    delete: command(named, { effect }),
    vacuum: command(nothing, { effect, help: "Compact old tables" }),
    exit: nothing,
    pull: nothing,
  });

offers("a weak guess at a command", having(undefined), {
  "dleet a": "delete a",
  "remvoe a": "delete a",
  compact: "vacuum",
  edit: "<exit?>",
  fetch: "<pull?>",
});

offers('a guess at a command whose effect is "change"', having("change"), {
  "delte a": "delete a",
  "rm a": "delete a",
  "dleet a": "<delete?> a",
  "remvoe a": "<delete?> a",
  compact: "<vacuum?>",
});

offers(
  "a command that lacks much, or whose parent is the action",
  commands({
    deploy: interleave(["a", "b", "c", "d"].map((long) => required(pInt, { long: long.repeat(2) }))),
    create: commands({ project: named }),
    get: commands({ projects: nothing }),
  }),
  { deplyo: "deploy --aa <INT> --bb <INT> --cc <INT> --dd <INT>", "project list": "get projects" },
);

offers(
  "a command in a namespace",
  commands({
    "job:list": nothing,
    "show-user": named,
    history: command(nothing, { help: "Show a log" }),
  }),
  { list: "job:list", "jobs ls": "job:list", show: "<history?>" },
);
