// The spellings that GNU's rules lack: a value for a flag, any letter case, and a value joined by `.` or `:`.

import type { Route } from "../engine/layout.js";
import type { WordToken } from "../engine/token.js";
import { throwGrammarError } from "../grammar/error.js";
import { isRefusal, type Refusal, refuse } from "../grammar/parser.js";
import { reach } from "../grammar/reach.js";
import { pBool } from "../values/scalars.js";
import { readings } from "./dialect.js";
import type { View, WordRules } from "./rules.js";

/** Throws a `GrammarError` for a fault in the settings `spellings` and `doubtful`. */
export function checkSpellings({ spellings = {}, doubtful = "warn" }: WordRules): void {
  const { flagValues = "attached", shortEquals = false, anyCase = false, ...others } = spellings;
  const [other] = Object.keys(others);
  if (other) throwGrammarError(`spellings has flagValues, shortEquals and anyCase, but no ${other}`);
  if (flagValues !== "attached" && flagValues !== "next") throwGrammarError('flagValues is "attached" or "next"');
  if (typeof shortEquals !== "boolean" || typeof anyCase !== "boolean")
    throwGrammarError("shortEquals and anyCase are true or false");
  if (doubtful !== "warn" && doubtful !== "error") throwGrammarError('doubtful is "warn" or "error"');
}

/** Whether `--x=false` is read. Only a `flag` or a `toggle` can be off: a count and a row of a choice cannot. */
export function takesFlagValue({ atom }: Route, { spellings }: WordRules): boolean {
  return spellings?.flagValues !== undefined && atom.leaf.role === "flag";
}

/** How to give the match a flag that has a value. `--no-x=false` turns it on. */
export function flagSetTo(route: Route, text: string): { route: Route; given: WordToken["given"] } | Refusal {
  const yes = pBool.read(text);
  if (isRefusal(yes)) return yes;
  if (yes) return { route, given: undefined };
  const { atoms, min, defaultValue } = route.atom.leaf;
  const atom = atoms.find((other) => other !== route.atom);
  if (atom) {
    // A former name stays one, so that it still gets its warning.
    const name = (route.atom.former.includes(route.name) && atom.former[0]) || atom.allNames[0];
    return { route: { ...route, atom, name }, given: undefined };
  }
  // A flag that must be given is there to be agreed to.
  if (min) return refuse({ id: "expected", items: ["true"] });
  return { route, given: { value: route.atom.value === true ? false : defaultValue } };
}

/** The long names that `name` is, but for letter case, dashes and underscores. */
export function inAnyCase(name: string, names: readonly string[]): string[] {
  const plain = (text: string): string => text.toLowerCase().replace(/[-_]/g, "");
  const wanted = plain(name);
  return name.startsWith("--") ? names.filter((other) => other.startsWith("--") && plain(other) === wanted) : [];
}

/** The option that a word starts with, if its `joined` comes right after that name, and the text from there on. */
export function joinedOption({ match, rules }: View, word: string): { route: Route; text: string } | undefined {
  const [head] = word.split("=", 1);
  if (!/[.:]/.test(head)) return undefined;
  const scopes = [match, ...match.scopes()];
  const atoms = scopes.flatMap(({ plan }) => reach(plan).atoms.filter(({ leaf }) => leaf.info.joined));
  const names = atoms.flatMap(({ allNames }) => allNames);
  // The longest name wins, since a name may itself hold a dot. `anyCase` lets it be written with more characters.
  const longest = 2 * Math.max(0, ...names.map((name) => name.length));
  for (let cut = Math.min(head.length - 1, longest); cut > 1; cut--) {
    const typed = readings(head.slice(0, cut), rules);
    const loose = rules.spellings?.anyCase ? typed.flatMap((name) => inAnyCase(name, names)) : [];
    for (const name of [...typed, ...loose]) {
      // Alternatives may share a name, and a command may shadow it.
      const route = match.find(name);
      const atom = atoms.find(
        ({ allNames, depth, leaf }) =>
          allNames.includes(name) && depth === route?.atom.depth && leaf.info.joined === head[cut],
      );
      if (route && atom) return { route: { ...route, atom, isJoined: true }, text: word.slice(cut + 1) };
    }
  }
  return undefined;
}
