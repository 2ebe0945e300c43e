import {
  alt,
  arg,
  args,
  choose,
  command,
  commands,
  flag,
  interleave,
  lazy,
  literal,
  many,
  merged,
  option,
  optional,
  pEnum,
  pInt,
  pList,
  pString,
  required,
  rest,
  seq,
} from "argriffle";
import { expect } from "chai";
import { grammar as deploy } from "../../grammar-examples/deploy.js";
import { grammar as ffmpeg } from "../../grammar-examples/ffmpeg.js";
import { grammar as find } from "../../grammar-examples/find.js";
import { argv, failed } from "../support/helpers.js";
import { mends } from "./support.js";

const flat = interleave({
  verbose: flag({ short: "v" }),
  verify: flag(),
  force: flag({ short: "f" }),
  dryRun: flag(),
  color: flag({ negatable: true }),
  sort: option(pEnum(["name", "size", "time"])),
  tags: option(pList(pEnum(["red", "green"]))),
  port: option(pInt, { short: "p" }),
  title: option(pString, { short: "t" }),
  log: option(pString, { implicit: "-" }),
  rm: flag(),
  debug: flag({ hidden: true }),
});

mends("a misspelt name", flat, [
  ["--tilte x", "unknown-option", "--title x", "--tilte: unknown option; did you mean --title?"],
  ["--prot=80", "unknown-option", "--port=80"],
  ["--rn", "unknown-option", "--rm"],
  ["--FORCE", "unknown-option", "--force"],
  ["-V", "unknown-option", "-v"],
  ["-vF", "unknown-option", "-vf"],
  ["--dry_run", "unknown-option", "--dry-run"],
  ["--dryRun", "unknown-option", "--dry-run"],
  ["--dry", "unknown-option", "--dry-run"],
  ["-force", "unknown-option", "--force"],
  ["-port 80", "unknown-option", "--port 80"],
  ["-prot 80", "unknown-option", "--port 80"],
  ["-title x", "unknown-option", "--title x"],
  ["-tilte x", "unknown-option", "--title x"],
  ["--p 80", "unknown-option", "-p 80"],
  ["--vf", "unknown-option", "-vf"],
  ["—force", "unknown-option", "--force", "typographic dash"],
  ["–vf", "unknown-option", "-vf", "typographic dash"],
  ["port=80", "surplus", "--port=80"],
  ["--hlep", "unknown-option", "--help"],
  ["--ver", "unknown-option", "<--verbose|--verify>", "did you mean --verbose or --verify?"],
]);

mends("an option that is like none that fits", flat, [
  ["-v --zzz 3", "unknown-option", "-v <--zzz 3?>", "nothing is close"],
  ["-vx", "unknown-option", "-v <-x?>", "-x: unknown option"],
  ["-v --debgu", "unknown-option", "-v <--debgu?>", "nothing is close"],
  ["-v --no-force", "unknown-option", "-v <--no-force?>", "--force is close, but may not mean the same"],
  ["-v --__proto__=1", "unknown-option", "-v <--__proto__=1?>"],
  ["-v --titled-page-only", "unknown-option", "-v <--titled-page-only?>", "nothing is close"],
  ["-v --valueOf", "unknown-option", "-v <--valueOf?>"],
  ["--title a --tilte b", "unknown-option", "--title a <--tilte b?>", "--title is close, but does not fit here"],
]);

mends("words that break in the wrong place", flat, [
  ["--port8080", "unknown-option", "--port=8080"],
  ["-port8080", "unknown-option", "--port=8080"],
  ["—port8080", "unknown-option", "--port=8080"],
  ["--port:80", "unknown-option", "--port=80"],
  ["-p=8080", "syntax", "-p8080"],
  ["--port = 8080", "syntax", "--port=8080"],
  ["--port =8080", "syntax", "--port=8080"],
  ["--title= x", "syntax", "--title=x"],
  [["--port 8080"], "unknown-option", "--port 8080", "arrived as one word"],
  [["--prot 8080"], "unknown-option", "--port 8080"],
  [["--title a b"], "unknown-option", ["--title", "a b"]],
  [["--force --port 80"], "unknown-option", "--force --port 80"],
  ["--dry run", "unknown-option", "--dry-run"],
  ["-- port 80", "syntax", "--port 80"],
  ["- v", "syntax", "-v"],
  ["--log x", "syntax", "--log=x", "must be attached"],
  ["-- -v --port 80", "syntax", "-v --port 80", "ends the options"],
]);

mends("a value", flat, [
  ["--sort nmae", "bad-value", "--sort name", "did you mean name?"],
  ["--sort=SIZE", "bad-value", "--sort=size"],
  ["--tags red,gren", "bad-value", "--tags red,green"],
  ["--sort=zzz", "bad-value", "--sort <name|size|time>"],
  ["-p 12px", "bad-value", "-p <INT>", "expected an integer"],
  ["--port", "missing-value", "--port <INT>"],
  ["--title --force", "missing-value", "--title <STRING> --force", "--title=--force"],
  ["--force=yes", "unexpected-value", "--force"],
  ["-f=1", "unexpected-value", "-f"],
  ["--force true", "unexpected-value", "--force"],
  ["--color=false", "unexpected-value", "--no-color"],
  ["-vf=false", "unexpected-value", "-v"],
  ["-vf no", "unexpected-value", "-v"],
  ["-vf=true", "unexpected-value", "-vf"],
  ["-vf=n", "unexpected-value", "-v <-f|nothing>"],
  ["--force=never", "unexpected-value", "<--force|nothing>"],
  ["--color=never", "unexpected-value", "<--color|--no-color>"],
  ["--color never", "unexpected-value", "<--color|--no-color>"],
  ["-p1 -p2", "repeated", "<-p1|-p2>"],
  ["-p1 -vp2", "repeated", "-p1 -v <-p2?>"],
  ["-v stray", "surplus", "-v <stray?>"],
]);

mends(
  "abbreviations",
  flat,
  [
    ["--ver", "ambiguous", "<--verbose|--verify>", "--verbose or --verify"],
    ["--for --tilte a", "unknown-option", "--for --title a"],
  ],
  { abbreviations: true },
);

mends("candidates that are spelt alike", interleave({ cat: flag(), cut: option(pInt), cot: option(pEnum(["red"])) }), [
  ["--cit", "unknown-option", "--cat"],
  ["--cit 3", "unknown-option", "--cut 3"],
  ["--cit=red", "unknown-option", "--cot=red"],
]);

mends("required options", interleave({ min: required(pInt), max: required(pInt) }), [
  ["--max 9", "missing", "--max 9 --min <INT>", "--min is required"],
  ["--mni 1 --max 9", "unknown-option", "--min 1 --max 9"],
  ["--min 1 --mix 9", "unknown-option", "--min 1 --max 9"],
]);

mends(
  "a choice",
  interleave({
    v: flag(),
    mode: choose([
      { short: "c", value: 1 },
      { short: "x", value: 2 },
    ]),
  }),
  [
    ["-v", "missing", "-v <-c|-x>", "one of -c, -x is required"],
    ["-c -x", "conflict", "<-c|-x>", "-x: cannot be used with -c"],
    ["-cvx", "conflict", "-cv <-x?>", "-x: cannot be used with -c"],
    ["-cc", "repeated", "-c"],
  ],
);

mends(
  "alternatives",
  alt(
    interleave({ tcp: required(pString), port: option(pInt), wait: flag() }),
    interleave({ pipe: required(pString), wait: flag() }),
  ),
  [
    ["--wait --tcp a --pipe b", "conflict", "--wait <--tcp a|--pipe b>", "--pipe b: cannot be used with --tcp"],
    ["--port 1 --pipe b", "conflict", "<--port 1?> --pipe b", "--port 1: cannot be used with --pipe"],
    ["--wait", "missing", "--wait <--tcp|--pipe>", "one of --tcp, --pipe"],
  ],
);

mends("a sequence", seq({ from: required(pString), via: option(pString), to: required(pString) }), [
  ["--to b --from a", "misplaced", "--from a --to b", "must come after --from"],
  ["--from a --to b --via c", "misplaced", "--from a --via c --to b", "must come before --to"],
  ["--via c --to b --from a", "misplaced", "--from a --via c --to b"],
  ["--to b", "missing", "--from <STRING> --to b", "--from is required before --to"],
]);

mends("rounds", many(seq({ rate: option(pInt), in: required(pString) })), [
  ["--in a --rate 8", "missing", "--in a --rate 8 --in <STRING>", "to finish the group that --rate began"],
]);

mends("rounds that overlap", merged(seq({ open: required(pInt), close: required(pInt) })), [
  ["--close 1 --open 2", "misplaced", "--open 2 --close 1"],
  ["--open 1 --open 2 --close 3", "missing", "--open 1 --open 2 --close 3 --close <INT>"],
]);

mends("positionals", interleave({ v: flag(), size: arg(pInt), unit: arg(pEnum(["cm", "inch"])) }), [
  ["3", "missing", "3 <UNIT>"],
  ["cm", "missing", "<SIZE> cm", "expected an integer"],
  ["3 icnh", "bad-value", "3 inch"],
  ["cm 3", "misplaced", "3 cm"],
  ["3 cm more", "surplus", "3 cm <more?>"],
]);

mends(
  "options after the first positional, where that ends them",
  interleave({ port: option(pInt), file: arg(pString) }),
  [["a --port 80", "misplaced", "--port 80 a"]],
  { permute: false },
);

mends("a rest", interleave({ script: arg(pString), words: rest() }), [
  ["a b c", "surplus", "a -- b c"],
  ["-- x", "missing", "<SCRIPT> -- x"],
]);

mends("an eager rest", interleave({ quiet: flag(), image: arg(pString), words: rest({ eager: true }) }), [
  ["--qiuet alpine ls -l", "unknown-option", "--quiet alpine ls -l"],
  ["--zzz alpine ls -l", "unknown-option", "<--zzz?> alpine ls -l"],
]);

mends(
  "commands",
  interleave({
    quiet: flag(),
    command: commands({
      status: interleave({ short: flag({ short: "s" }) }),
      add: interleave({ sort: flag(), files: args(pString) }),
      stash: commands({ push: interleave({ message: option(pString, { short: "m" }) }), pop: interleave({}) }),
      compact: command(interleave({ prune: flag() }), { hidden: true }),
    }),
  }),
  [
    ["stauts -s", "unknown-command", "status -s", "did you mean status?"],
    ["ad status x", "unknown-command", "add status x"],
    ["stash psh -m x", "unknown-command", "stash push -m x"],
    ["status add", "surplus", "status <add?>"],
    ["--status", "unknown-option", "status"],
    ["zzz -s", "unknown-command", "<add|stash|status> -s"],
    ["compcat", "unknown-command", "<add|stash|status>"],
    ["--quiet", "missing", "--quiet <add|stash|status>", "a command is required"],
    ["-m x", "missing", "stash push -m x"],
    ["status --sort", "misplaced", "status <--sort?>", "is only for add"],
    ["status -m x", "misplaced", "status <-m x?>", "is only for stash push"],
    ["status --prune", "unknown-option", "status <--prune?>", "nothing is close"],
    ["-s status", "misplaced", "status -s", "must come after status"],
  ],
);

mends("a chain", deploy, [
  ["--provider asw --region x", "bad-value", "--provider aws --region x"],
  ["--provder aws --region x", "unknown-option", "--provider aws --region x"],
  ["--provider zzz --region x", "bad-value", "--provider <aws|ssh> --region x"],
  ["--region x", "missing", "--provider aws --region x"],
  ["--region x --provider aws", "misplaced", "--provider aws --region x"],
  [
    "--provider ssh --host h --region x",
    "misplaced",
    "--provider ssh --host h <--region x?>",
    "is only for --provider aws",
  ],
]);

mends(
  "the single-dash style",
  ffmpeg,
  [
    ["-i a -codc x b", "unknown-option", "-i a -codec x b", "did you mean -codec?"],
    ["-codec x -i a b", "misplaced", "-i a -codec x b"],
    ["-i a b -loglevel -y", "missing-value", "-i a b -loglevel <quiet|info|debug> -y"],
  ],
  { style: "single-dash" },
);

mends(
  "a recursive grammar",
  find,
  [
    ["-nto -name x", "unknown-option", "-not -name x"],
    ["-type x", "bad-value", "-type <f|d>"],
    ["( -name x", "missing", "( -name x )"],
    ["-name x )", "surplus", "-name x <')'?>"],
    ["( )", "missing", "( <-name|-type|-not|(> )"],
    ["( -not )", "missing", "( -not <-name|-type|-not|(> )"],
  ],
  { style: "single-dash" },
);

mends(
  "a command or a flag",
  alt(commands({ go: interleave({ fast: flag() }) }), flag({ long: "list", required: true })),
  [
    ["go --fast --list", "conflict", "go --fast <--list?>", "--list: cannot be used with go"],
    ["--list go", "conflict", "<--list|go>", "go: cannot be used with --list"],
  ],
);

mends("a bounded repetition", many(required(pInt, { long: "at" }), { max: 2 }), [
  ["--at 1 --at 2 --at 3", "repeated", "--at 1 --at 2 <--at 3?>", "cannot be given again"],
]);

mends("a required flag that is turned off", interleave({ sure: flag({ required: true }) }), [
  ["--sure=no", "unexpected-value", "<--sure|nothing>"],
]);

describe("an unknown option before an operand", () => {
  const remove = interleave({ r: flag(), files: args(pString) });

  it("warns that the operand may have been its value", () => {
    for (const line of ["--exclude keep a", "-z keep", "-rz keep"]) {
      expect(failed(remove, line).errors[0].message).to.include("the next word is kept as an argument");
    }
  });

  it("does not warn when the operand cannot have been", () => {
    for (const line of ["--exclude=keep a", "--exclude -r a", "-zr a"]) {
      expect(failed(remove, line).text).not.to.include("kept");
    }
  });
});

const nested = lazy(() => alt(literal("x"), seq([literal("("), nested, literal(")")])));

mends("empty brackets", nested, [
  ["( )", "missing", "( <x|(> )"],
  ["( ( ) )", "missing", "( ( <x|(> ) )"],
]);

const named = interleave({ name: arg(pString) });

mends(
  "nested commands",
  commands({
    remote: commands({ add: named, remove: named, show: named }),
    tag: commands({ show: named }),
    status: interleave({}),
  }),
  [
    ["remote-add x", "unknown-command", "remote add x", "did you mean remote add?"],
    ["remoteadd x", "unknown-command", "remote add x"],
    ["remote_ad x", "unknown-command", "remote add x"],
    ["add x", "missing", "remote add x", "remote is required before add"],
    ["remove x", "missing", "remote remove x"],
    ["show x", "missing", "<remote|tag> show x", "one of remote, tag is required"],
    ["remove add x", "unknown-command", "remote add x"],
    ["add remote x", "misplaced", "remote add x"],
    ["remote remote add x", "repeated", "remote add x"],
    ["status status", "repeated", "status"],
  ],
);

const tails = (head) =>
  interleave({
    p: head.chain((p) => (p === "a" ? interleave({ x: flag(), c: flag() }) : interleave({ y: flag(), c: flag() }))),
  });

mends("a chain whose head has a default", tails(option(pEnum(["a", "b"]), { default: "a" })), [
  ["-x -p b", "misplaced", "<-x?> -p b", "-x: is only for -p a"],
  ["-x -p a", "misplaced", "-p a -x"],
  ["-c -p b", "misplaced", "-p b -c"],
]);

mends("a chain whose tails cannot be listed", tails(option(pString, { default: "a" })), [
  ["-x -p b", "conflict", "<-x?> -p b", "-x: cannot be used with -p"],
]);

mends(
  "abbreviated commands",
  commands({ go: interleave({}), gone: interleave({}) }),
  [["g", "ambiguous", "<go|gone>", "go or gone"]],
  { abbreviations: true },
);

mends(
  "an option between positionals that end the options",
  interleave({ src: arg(pString), dst: arg(pString), mode: option(pInt) }),
  [
    ["a --mode 1 b", "misplaced", "--mode 1 a b", "--mode 1: is in the wrong place; it must come before a"],
    ["a --mode=1 b", "misplaced", "--mode=1 a b", "--mode=1: is in the wrong place"],
  ],
  { permute: false },
);

mends(
  "a positional after a command's own",
  interleave({ c: commands({ a: interleave({ f: arg(pString) }) }), g: arg(pString) }),
  [["a 1", "missing", "a 1 <G>", "<G> is required"]],
);

mends("a lone command", interleave({ token: option(pString, { secret: true }), c: commands({ go: interleave({}) }) }), [
  [[], "missing", "go"],
  ["zzz", "unknown-command", "go <zzz?>"],
  ["--token hunter2 og", "unknown-command", "--token <SECRET> go", "og: unknown command; did you mean go?"],
]);

mends(
  "a value joined to a short name in the single-dash style",
  interleave({ i: option(pString), y: flag() }),
  [
    ["-ia", "unknown-option", "-i a"],
    ["-iin.mp4", "unknown-option", "-i in.mp4"],
    ["-y -ignore", "unknown-option", "-y <-ignore?>", "nothing is close"],
  ],
  { style: "single-dash" },
);

describe("several slips", () => {
  it("are each reported once, in one run", () => {
    const { errors, repaired } = failed(flat, "--tilte x —force --sort nmae -p1 -p2");
    expect(errors.map(({ subject }) => subject)).to.deep.equal(["--tilte", "—force", "nmae", "-p2"]);
    expect(repaired).to.deep.equal(argv("--title x --force --sort name <-p1|-p2>"));
  });

  it("keep the value of an option that is both misspelt and out of place", () => {
    const steps = seq({ from: required(pString), via: option(pString), to: required(pString) });
    for (const [grammar, typed, meant] of [
      [steps, "--too b --from a", "--from a --to b"],
      [steps, "--from a --to b --vai=c", "--from a --via=c --to b"],
      [commands({ log: interleave({ depth: option(pInt) }) }), "--detph 3 log", "log --depth 3"],
    ] as const) {
      const { errors, repaired } = failed(grammar, typed);
      expect(errors.map(({ code }) => code)).to.deep.equal(["unknown-option", "misplaced"]);
      expect(repaired).to.deep.equal(argv(meant));
    }
  });

  it("never cost a chain the head that the user gave", () => {
    const head = option(pEnum(["a", "b"]), { default: "a" });
    const grammar = interleave({ p: head.chain((p) => interleave(p === "a" ? { x: flag(), z: flag() } : {})) });
    expect(failed(grammar, "-x -z -p b").repaired).to.deep.equal(argv("<-x?> <-z?> -p b"));
    expect(failed(grammar, "-x -p q").repaired).to.deep.equal(argv("-p <a|b> -x"));
  });

  it("do not make a misspelt step missing as well", () => {
    const { errors, repaired } = failed(seq({ from: required(pInt), to: required(pInt) }), "--to 2 --form 1");
    expect(errors.map(({ code }) => code)).to.deep.equal(["unknown-option", "misplaced"]);
    expect(repaired).to.deep.equal(argv("--from 1 --to 2"));
  });
});

mends(
  "a misspelt choice that the next positional took",
  interleave({ sort: optional(arg(pEnum(["name", "size"]))), file: arg(pString) }),
  [["nmae a.txt", "bad-value", "name a.txt"]],
);

mends("a word that starts as -h does", interleave({ files: args(pString) }), [
  ["-hammock", "unknown-option", "<-hammock?>"],
]);

describe("a command that lacks many options", () => {
  it("has each supplied after it", () => {
    const [a, b, c] = Array(3).fill(required(pInt));
    const grammar = commands({ go: interleave({ a, b, c }), stop: interleave({}) });
    expect(failed(grammar, "go").repaired).to.deep.equal(argv("go -a <INT> -b <INT> -c <INT>"));
  });
});

describe("a secret's name with a space in it and the wrong dashes", () => {
  it("leaves the value masked", () => {
    const grammar = interleave({ password: option(pString, { secret: true }), files: args(pString) });
    expect(JSON.stringify(failed(grammar, "--pass word hunter2", { style: "single-dash" }))).not.to.include("hunter2");
  });
});

describe("several steps that were left out", () => {
  it("are each supplied", () => {
    const steps = seq({ from: required(pInt), via: required(pInt), to: required(pInt) });
    const { errors, repaired } = failed(steps, "--to 3");
    expect(errors.map(({ subject }) => subject)).to.deep.equal(["--from", "--via"]);
    expect(repaired).to.deep.equal(argv("--from <INT> --via <INT> --to 3"));
  });
});
