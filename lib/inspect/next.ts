// What may come next. Errors, repair and completion all ask here, and the answers come from the engine itself.

import type { Match } from "../engine/match.js";
import { anyCommand, anyValue, token } from "../engine/token.js";
import { REST } from "../grammar/names.js";
import type { Atom, Command, Commands } from "../grammar/plan.js";
import { reach } from "../grammar/reach.js";

/** A word that may come next. */
export interface Offer {
  readonly word: string;
  readonly help: string | undefined;
  /** What it means. The aliases of one thing share this. */
  readonly meaning: object;
  readonly atom?: Atom;
}

/** The options that may come next, under each of their names. Hidden ones are left out. */
export function nextOptions(match: Match): Offer[] {
  const offers: Offer[] = [];
  for (const word of match.names()) {
    const route = word === REST ? undefined : match.find(word);
    const [atom] = route ? match.probe(anyValue(route), route) : [];
    if (atom && atom.kind !== "commands" && !atom.leaf.info.hidden)
      offers.push({ word, help: atom.help, meaning: atom, atom });
  }
  return offers;
}

/** The commands, their aliases and the literals that may come next. */
export function nextWords(match: Match): Offer[] {
  const offers = new Map<string, Offer>();
  for (const { plan } of [match, ...match.scopes()]) {
    for (const atom of reach(plan).atoms) {
      const [word] = atom.names;
      if (
        atom.kind === "literal" &&
        !atom.named &&
        match.probe(token("word", word, word)).some((taker) => taker.kind === "literal")
      ) {
        offers.set(word, { word, help: undefined, meaning: atom });
      }
    }
  }
  for (const command of nextCommands(match).flatMap(({ commands }) => commands)) {
    for (const word of command.hidden ? [] : [command.name, ...(command.aliases ?? [])]) {
      offers.set(word, { word, help: command.help, meaning: command });
    }
  }
  return [...offers.values()];
}

/** The tables of commands from which the next word may come. */
export function nextCommands(match: Match): Commands[] {
  return match.probe(anyCommand()).filter((taker) => taker.kind === "commands");
}

/** The command that may come next under this name or alias. */
export function commandNamed(match: Match, word: string): Command | undefined {
  return nextCommands(match).flatMap(({ commands, words }) => commands[words.get(word) ?? -1] ?? [])[0];
}

/** The positionals that the next word may fill. */
export function nextPositionals(match: Match): Atom[] {
  return [...new Set(match.probe(anyValue()))].filter((taker) => taker.kind !== "commands");
}
