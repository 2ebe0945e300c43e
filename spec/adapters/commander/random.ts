// Random commander programs and lines. A program is data, so that it can be built twice.
import fc from "fast-check";
import { integerIn } from "./support.js";

const LONGS = ["force", "output", "level", "colour", "target", "jobs"];
const COMMANDS = ["build", "remove", "serve"];
const CHOICES = ["fast", "slow"];

const rarely = (one = 5) => fc.nat(one - 1).map((n) => n === one - 1);

const parameter = { parser: fc.constantFrom("none", "none", "integer", "choices", "collect"), hasDefault: rarely() };

const option = fc.record({
  ...parameter,
  long: fc.constantFrom(...LONGS),
  hasShort: fc.boolean(),
  value: fc.constantFrom("", "", " <v>", " <v>", " [v]", " <v...>", " [v...]"),
  negation: fc.constantFrom("none", "none", "none", "alone", "too"),
  mandatory: rarely(8),
  hidden: rarely(8),
  hasVariable: rarely(),
  conflicts: fc.option(fc.constantFrom(...LONGS), { freq: 2 }),
  implies: fc.option(fc.constantFrom(...LONGS), { freq: 2 }).chain((key) => rarely(3).map((is) => (is ? key : null))),
});

const command = (depth) =>
  fc.record({
    name: fc.constantFrom(...COMMANDS),
    options: fc.uniqueArray(option, { selector: ({ long }) => long, maxLength: 4 }),
    arguments: fc.constantFrom([], [], ["<a>"], ["[a]"], ["<a>", "[b]"], ["[a...]"], ["<a...>"], ["<a>", "[b...]"]),
    ...parameter,
    commands: depth
      ? fc.uniqueArray(command(depth - 1), { selector: ({ name }) => name, maxLength: 3 })
      : fc.constant([]),
    ...{ hasAction: fc.boolean(), hasAlias: rarely(), hasHooks: fc.boolean(), hidden: rarely(8), isDefault: rarely(8) },
    ...{ allowsUnknown: rarely(10), allowsExcess: rarely(), positional: rarely(3), passesThrough: rarely() },
  });

export const programs = command(2);

/** The program, and the log of its output and of every call of an author's function. */
export function built(commander, data) {
  const log = [];
  const logged =
    (name, f = () => {}) =>
    (...given) => {
      log.push(
        `${name} ${JSON.stringify(given, (_, value) => (value instanceof commander.Command ? value.opts() : value))}`,
      );
      return f(...given);
    };
  const withParser = (target, { parser }) => {
    if (parser === "choices") return target.choices(CHOICES);
    if (parser === "integer") return target.argParser(logged("integer", integerIn(commander)));
    return parser === "collect" ? target.argParser(logged("collect", (word, all) => [all ?? [], word].flat())) : target;
  };
  const addOption = (to, one) => {
    const { long, value, negation } = one;
    if (negation === "alone") return to.option(`--no-${long}`);
    const made = new commander.Option(`${one.hasShort ? `-${long[0]}, ` : ""}--${long}${value}`);
    if (value) withParser(made, one);
    if (one.hasDefault) made.default(value ? "1" : false);
    if (one.hasVariable) made.env(`RANDOM_${long.toUpperCase()}`);
    if (one.conflicts && one.conflicts !== long) made.conflicts(one.conflicts);
    if (one.implies && one.implies !== long) made.implies({ [one.implies]: true });
    to.addOption(made.makeOptionMandatory(one.mandatory).hideHelp(one.hidden)).on(`option:${long}`, logged(long));
    if (negation === "too") to.option(`--no-${long}`);
  };
  const fill = (made, one, mayPass) => {
    made.allowUnknownOption(one.allowsUnknown).allowExcessArguments(one.allowsExcess);
    made.enablePositionalOptions(one.positional).passThroughOptions(mayPass && one.passesThrough);
    for (const each of one.options) addOption(made, each);
    for (const name of one.arguments) made.addArgument(withParser(new commander.Argument(name), one));
    if (one.hasAction) made.action(logged(`action ${made.name()}`, async () => {}));
    for (const event of one.hasHooks ? ["preSubcommand", "preAction", "postAction"] : [])
      made.hook(
        event,
        logged(event, async () => {}),
      );
    for (const below of one.commands) {
      const subcommand = made.command(below.name, { hidden: below.hidden, isDefault: below.isDefault });
      fill(below.hasAlias ? subcommand.alias(below.name.slice(0, 2)) : subcommand, below, one.positional);
    }
    return made;
  };
  const program = new commander.Command("tool").exitOverride();
  program.configureOutput({ writeOut: logged("stdout"), writeErr: (text) => log.push({ stderr: text }) });
  return { program: fill(program.version("1.2.3"), data, true), log };
}

/** A line that is near to one of the program's: it has up to two slips. */
export function lineFor(data, pick) {
  const one = (list) => list[pick(list.length)];
  const valueFor = ({ parser }) => (parser === "choices" ? one(CHOICES) : one(["7", "80"]));
  const wordsFor = (level) => {
    const options = level.options
      .filter(({ mandatory }) => mandatory || !pick(3))
      .flatMap((each) => {
        if (each.negation === "alone" || (each.negation === "too" && pick(2))) return `--no-${each.long}`;
        const name = each.hasShort && pick(2) ? `-${each.long[0]}` : `--${each.long}`;
        return each.value ? one([[name, valueFor(each)], `--${each.long}=${valueFor(each)}`]) : name;
      });
    const below = level.commands.length && pick(6) && one(level.commands);
    const rest = below ? [below.name, ...wordsFor(below)] : level.arguments.map(() => valueFor(level));
    return pick(3) ? [...options, ...rest] : [...rest, ...options];
  };
  const words = wordsFor(data);
  for (let slips = pick(3); slips > 0; slips--) {
    const at = pick(words.length + 1);
    const swapped = words[at]?.replace(/(\w\w)(\w)(\w)/, "$1$3$2") ?? "x";
    const stray = one(["--", "-5", "x", "-", "--help", "-V", "help", "--jobs", "-fo", "serve"]);
    words.splice(at, ...one([[1, swapped], [1, swapped], [1, swapped], [1], [0, stray]]));
  }
  return words;
}
