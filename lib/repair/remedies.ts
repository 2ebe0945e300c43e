import { nextCommands, nextOptions, nextPositionals, nextWords } from "../argv/next.js";
import type { Problem } from "../argv/result.js";
import type { Reading, Span } from "../argv/words.js";
import { leadUp, needsOf } from "../engine/needs.js";
import { branches, hitsIn } from "../engine/walk.js";
import { type Atom, type Parse, reach } from "../grammar/plan.js";
import { metavar, nameOf, namesFor, spell } from "../render/labels.js";
import { either } from "../values/parser.js";
import { pBool } from "../values/scalars.js";
import { badValue, values, words } from "./guesses.js";
import { type Candidate, COST, hole, made, missing, oneOf, type Scene, type Word, wordsFor } from "./line.js";

// Edits for when no respelling mends a fault: insert, move, leave a blank, or delete.

/** How many spans a move may cross in either direction, besides going to either end. */
const REACH = 12;

export function remedies(scene: Scene): Candidate[] {
  const { line, fault, before, spelling } = scene;
  const { index, end, atom } = fault;
  const word = line[index];
  switch (fault.code) {
    case "bad-value":
      return [
        blanked(scene, fault, fault.reason),
        ...(fault.name ? [] : surplus(scene).map((c) => ({ ...c, cost: c.cost + 5 }))),
      ];
    case "missing-value": {
      const blank = hole(`<${metavar(atom as Atom)}>`, word.from + 1);
      const equals = fault.name?.startsWith("--") || spelling.style === "single-dash" ? "=" : "";
      const shows = end < line.length ? [made(word.text + equals + line[end].text, line[end])] : undefined;
      const problem: Problem = { code: "missing-value", expected: badValue(scene, fault, undefined).expected };
      return [
        { index: end, count: 0, words: [blank], cost: COST.blank, problem, blames: [word], shows, lastResort: true },
      ];
    }
    case "unexpected-value": {
      // `--color=false` asks for the opposite of `--color`.
      const off = pBool.read(fault.value ?? "") === false && atom?.leaf.role === "flag";
      const opposite = off
        ? atom.leaf.atoms.filter((other) => other !== atom).map((other) => nameOf(other, spelling))
        : [word.text.split("=", 1)[0]];
      return [
        {
          index,
          count: 1,
          words: opposite.map((text) => made(text, word)),
          cost: COST.blank,
          problem: { code: "unexpected-value" },
          lastResort: true,
        },
      ];
    }
    case "ambiguous":
    case "unknown-option":
      return unknown(scene);
    case "refused":
      return fault.name || nextWords(before.match).length || reach(scene.parse.plan).plans.length > 1
        ? refused(scene)
        : surplus(scene);
  }
}

/** Deletes the span at fault. Of a bundle, only the letter goes. */
export function deletion({ line, fault, spelling }: Scene, problem: Problem): Candidate {
  const { index, end, name = "", value, atom } = fault;
  const { text } = line[index];
  const whole = { index, count: end - index, words: [], cost: COST.delete, problem, lastResort: true };
  if (!atom || spelling.style === "single-dash" || !/^-[^-]./.test(text) || atom.kind === "literal") return whole;
  const letters = end - index > 1 ? text : text.slice(0, text.length - (value?.length ?? 0));
  const at = letters.lastIndexOf(name.slice(1));
  const left = text.slice(0, at) + (atom.parser ? "" : text.slice(at + name.length - 1));
  return left === "-" ? whole : { ...whole, words: [made(left, line[index])], blames: [made(name, line[index])] };
}

function blanked(scene: Scene, span: Span, reason: string | undefined): Candidate {
  const { atom, end, value = "" } = span;
  const word = scene.line[end - 1];
  const name = word.text.slice(0, word.text.length - value.length);
  const label = atom ? `<${metavar(atom)}>` : "<plain|groff|pager>";
  const attached = name && atom?.takes !== "value";
  const parts = attached
    ? [hole(name + label, word.from, atom ? name + label : `${name}plain`)]
    : [...(name ? [made(name.replace(/=$/, ""), word)] : []), hole(label, word.from)];
  return {
    index: end - 1,
    count: 1,
    words: parts,
    cost: COST.blank,
    problem: badValue(scene, span, reason),
    lastResort: true,
  };
}

function unknown(scene: Scene): Candidate[] {
  const { line, fault, before, parse, spelling, secrets } = scene;
  const { index } = fault;
  const word = line[index];
  const [typed] = word.text.split("=", 1);
  const spellings = [
    typed,
    spelling.style === "single-dash" ? `-${typed}` : typed.length === 2 || typed.startsWith("--") ? "" : fault.name,
  ];
  const homes = secrets
    .residents()
    .filter(
      ({ atom, hidden, after }) => !hidden && after.length && spellings.some((name) => atom.names.includes(name ?? "")),
    );
  const expected = nextOptions(before.match).map((offer) => spell(offer.word, spelling));
  const places = [...new Set(homes.map(({ after }) => after.join(" ")))];
  const problem: Problem = homes.length
    ? { code: "misplaced", reason: either(places), other: places[0], expected }
    : { code: fault.code === "ambiguous" ? "ambiguous" : "unknown-option", expected, suggestions: fault.candidates };
  const next = line[index + 1]?.text;
  const valued = next !== undefined && word.text === typed && !/^-\D/.test(next);
  const count = homes[0]?.atom.takes === "value" && valued ? 2 : 1;
  const found = [{ ...deletion(scene, problem), count }];
  if (homes.length) {
    found.push(...moves(scene, count));
    // With no command given, and one that has this option, that command is what is missing.
    const [name] = homes[0].after.filter((step) => nextCommands(before.match).some((table) => table.words.has(step)));
    if (name && places.length === 1)
      found.push({ index, count: 0, words: [made(name, word)], cost: COST.insert, problem, blames: [word] });
  } else {
    if (valued) found.push({ ...found[0], count: 2, cost: COST.deleteTwo, blames: [word] });
    const letter = fault.name?.slice(1) ?? "";
    if (/^-[^-]/.test(typed) && typed.length < 8 && typed.indexOf(letter) > 1) {
      found.push({
        index,
        count: 1,
        words: [made(word.text.replace(letter, ""), word)],
        cost: COST.blank,
        problem,
        blames: [made(`-${letter}`, word)],
      });
    }
    if (reach(parse.plan).wild) found.push(...moves(scene, 1), ...(valued ? moves(scene, 2) : []));
  }
  // A missing command or head of a chain hides the options that it would bring.
  for (const need of reach(parse.plan).wild ? needsOf(parse).slice(0, 4) : []) {
    const cost = homes.length ? COST.insert + 5 : COST.delete + 25;
    found.push({ index, count: 0, words: wordsFor(need, word.from, spelling), cost, problem: missing(need, spelling) });
  }
  return found;
}

function surplus(scene: Scene): Candidate[] {
  const { line, fault, before } = scene;
  const { from } = line[fault.index];
  const expected = nextWords(before.match).map(({ word }) => word);
  if (!nextCommands(before.match).length) {
    const positionals = nextPositionals(before.match).map((atom) => nameOf(atom, scene.spelling));
    return fault.code === "bad-value"
      ? []
      : [deletion(scene, { code: "surplus", expected: [...expected, ...positionals] })];
  }
  const problem: Problem = { code: "unknown-command", expected };
  const names = nextCommands(before.match).flatMap((commands) =>
    namesFor({ kind: "commands", commands }, scene.spelling),
  );
  const blank = hole(oneOf(names, "COMMAND"), from, "");
  return [
    deletion(scene, problem),
    { index: fault.index, count: 1, words: [blank], cost: COST.blankCommand, problem, lastResort: true },
  ];
}

/** A well-formed span that the grammar cannot take here. */
function refused(scene: Scene): Candidate[] {
  const { line, fault, parse, spelling } = scene;
  const { index, end, name, value } = fault;
  const wanted = (atom: Atom): boolean => atom.names.includes(name ?? value ?? "");
  const named = (at: unknown): string | undefined => {
    const span =
      scene.before.spans.find((other) => other.index === at && other.atom && rival?.atom === other.atom) ??
      scene.before.spans.find((other) => other.index === at);
    return (
      span &&
      (span.name
        ? span.atom?.kind === "literal"
          ? span.name
          : spell(span.name, spelling)
        : scene.secrets.texts([line[span.index]]).join(" "))
    );
  };
  const way = leadUp(parse.plan, parse.state, (atom) => wanted(atom) || (!name && atom.kind === "positional"));
  const hits = hitsIn(parse).filter(({ at }) => typeof at === "number");
  const twin = hits.findLast(({ atom }) => atom.leaf.atoms.some(wanted));
  const rival =
    twin && !wanted(twin.atom) ? twin : rivalOf(parse, (atom) => wanted(atom) || (!name && atom.kind === "positional"));
  const found = [...moves(scene, end - index)];
  if (way?.length) {
    const problem = {
      ...missing(way[0], spelling),
      other: `before ${name ? spell(name, spelling) : scene.secrets.texts([line[index]])}`,
    };
    if (way.length > 1)
      Object.assign(problem, {
        subject: either(
          way.map((need) => missing(need, spelling).subject ?? ""),
          "and",
        ),
        expected: [],
      });
    const inserted = way.flatMap((need) => wordsFor(need, line[index].from, spelling));
    found.push({ index, count: 0, words: inserted, cost: COST.insert * way.length, problem });
  }
  if (twin && twin !== rival)
    return [
      ...found,
      deletion(scene, {
        code: "repeated",
        ...(way || twin.atom.leaf.max > 1 ? { reason: "cannot be given again here" } : {}),
      }),
    ];
  if (rival && !way) return [...found, deletion(scene, { code: "conflict", other: named(rival.at) })];
  if (!name) return [...found, ...surplus(scene)];
  return [
    ...found,
    deletion(scene, {
      code: "misplaced",
      other: way?.length ? `after ${missing(way[0], spelling).subject}` : undefined,
    }),
  ];
}

/** The first occurrence in an alternative that rules out the ones with a `wanted` atom. */
function rivalOf(parse: Parse, wanted: (atom: Atom) => boolean): ReturnType<typeof hitsIn>[number] | undefined {
  const below = parse.state ? branches(parse) : [];
  if (
    parse.plan.kind === "alt" &&
    below.length &&
    reach(parse.plan).atoms.some(wanted) &&
    !reach(below[0].plan).atoms.some(wanted)
  ) {
    const others = parse.plan.parts
      .filter((part) => reach(part).atoms.some(wanted))
      .flatMap((part) => reach(part).atoms.flatMap(({ names }) => names));
    const hits = hitsIn(parse)
      .filter(({ at }) => typeof at === "number")
      .sort((a, b) => Number(a.at) - Number(b.at));
    return hits.find(({ atom }) => !atom.names.some((name) => others.includes(name))) ?? hits[0];
  }
  for (const branch of below.reverse()) {
    const rival = rivalOf(branch, wanted);
    if (rival) return rival;
  }
  return undefined;
}

/** Moves the span at fault past its neighbours, or one of them past it. */
function moves({ line, fault, whole, secrets }: Scene, count: number): Candidate[] {
  const { index } = fault;
  const starts = [...new Set([...whole.spans, ...whole.faults].map((span) => span.index))].sort((a, b) => a - b);
  const label = (word: Word): string => secrets.texts([word])[0]?.split("=", 1)[0];
  const move = (from: number, size: number, to: number, other: string, far: number): Candidate => ({
    index: from,
    count: size,
    words: line.slice(from, from + size),
    to,
    cost: COST.move + far / 100,
    problem: { code: "misplaced", other },
  });
  const earlier = starts.filter((start) => start < index).reverse();
  const later = [...starts.filter((start) => start >= index + count), line.length];
  const near = (positions: number[]): number[] => positions.filter((_, n) => n < REACH || n === positions.length - 1);
  return [
    ...near(earlier).map((to, n) => move(index, count, to, `before ${label(line[to])}`, n)),
    ...near(later)
      .slice(1)
      .map((to, n) => move(index, count, to, `after ${label(line[later[later.indexOf(to) - 1]])}`, n)),
    ...later
      .slice(1, REACH)
      .slice(0, -1)
      .map((from, n) => move(from, later[n + 2] - from, index, `before ${label(line[index])}`, n + REACH)),
    ...earlier
      .slice(0, REACH)
      .flatMap((from, n) =>
        later
          .slice(0, 3)
          .map((to, m) =>
            move(
              from,
              (earlier[n - 1] ?? index) - from,
              to,
              `after ${label(line[m ? later[m - 1] : index])}`,
              n + m + 2 * REACH,
            ),
          ),
      ),
  ];
}

/** An earlier word that was read, but not as it was meant, can be the true cause of a later fault. */
export function hindsight(scene: Scene, readUpTo: (index: number) => Reading): Candidate[] {
  const { line, before, spelling } = scene;
  const found: Candidate[] = [];
  for (const { atom, token, reason } of before.doubts.slice(-3)) {
    const span = {
      index: token.index,
      end: token.end,
      name: token.kind === "name" ? token.key : undefined,
      atom,
      value: token.value,
    };
    found.push(...values(scene, span, reason), { ...blanked(scene, span, reason), lastResort: false });
  }
  const bare = before.spans.filter(({ atom, index }) => atom?.kind === "positional" && !line[index].made);
  const wordy = reach(scene.parse.plan).wild || reach(scene.parse.plan).atoms.some(({ kind }) => kind === "literal");
  for (const { index } of wordy ? new Set([...bare.slice(0, 2), ...bare.slice(-3)]) : [])
    found.push(...words(scene, index, readUpTo(index)));
  for (const { index } of before.spans.slice(-4 * REACH)) {
    // `-name Ada` reads as `-n ame`, and then `Ada` is the word that is refused.
    const [typed] = line[index].text.split("=", 1);
    const atom =
      /^-[^-]./.test(typed) && spelling.style !== "single-dash" ? before.match.find(`-${typed}`)?.atom : undefined;
    if (!atom || atom.leaf.info.hidden) continue;
    const guess = { word: `-${typed}`, meaning: atom };
    found.push({
      index,
      count: 1,
      words: [made(`-${line[index].text}`, line[index])],
      cost: 0,
      problem: { code: "unknown-option" },
      guess,
    });
  }
  return found.map((candidate) => ({ ...candidate, cost: candidate.cost + (candidate.guess ? COST.lookBack : 0) }));
}
