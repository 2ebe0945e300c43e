// What becomes of a line that parses, but was probably meant otherwise: a warning, or a failure with a repair.

import { staysOn } from "../inspect/flags.js";
import type { Failure } from "../problems/errors.js";
import type { Message, Problem, Quote, Shown } from "../problems/problem.js";
import { failure } from "../render/errors.js";
import { maskedLine, maskedProblem, secretsOfLine } from "../render/masking.js";
import { spell } from "../words/dialect.js";
import { type Doubt, doubtsIn, rewritten } from "../words/doubtful.js";
import { asTyped } from "../words/expansion.js";
import { type Reading, readAll } from "../words/reading.js";
import type { Job, WithLayers } from "./job.js";

const SENTENCES = { equals: "readAsValue", "one-dash": "readAsShort", "flag-value": "readAsArgument" } as const;

/** A problem for each doubt, and the lines that say each meaning plainly, the likelier first. */
export interface Doubted {
  readonly problems: readonly Problem[];
  readonly lines: readonly (readonly Shown[])[];
}

/** The doubts about a line that was accepted, with its secrets masked. */
export function doubted(job: Job & WithLayers, accepted: Reading): Doubted {
  const { words, rules, layers, expanded } = job;
  const line = words.map((text, from) => ({ text, from, blank: false, changed: false }));
  const { problems, lines } = doubtsAbout(line, accepted, job);
  if (!problems.length) return { problems, lines };
  const versions = [line, ...lines.slice(0, 1)].map((version) => {
    const texts = version.map(({ text }) => text);
    return { line: version, reading: readAll(layers?.plan ?? accepted.match.plan, texts, rules) };
  });
  const secrets = secretsOfLine([versions]);
  return {
    problems: problems.map((one) => ({ ...maskedProblem(one, secrets), ...expanded?.placeOf(one.index ?? -1) })),
    lines: lines.map((version) => maskedLine(version, secrets)),
  };
}

export function doubtfulFailure({ words, rules, expanded }: Job, { problems, lines }: Doubted): Failure {
  return failure(
    problems,
    lines.map((line) => asTyped(line, expanded)),
    words,
    rules,
  );
}

/** The doubts about a typed or a repaired `line`, which `reading` has accepted. Nothing is masked yet. */
export function doubtsAbout(line: readonly Shown[], reading: Reading, job: Job & WithLayers): Doubted {
  const doubts = doubtsIn(reading);
  const shown = ({ text, from }: Quote): Shown => ({
    ...line[from],
    text,
    changed: line[from].changed || text !== line[from].text,
  });
  const quoted = (words: readonly Quote[]): Message => ({ id: "words", words: words.map(shown) });
  const stuck = doubts.filter((doubt) => isStuckOn(doubt, reading, job));
  let shift = 0;
  const problems = doubts.map((doubt): Problem => {
    const { kind, index, end, route, meant, asRead } = doubt;
    const problem: Problem = {
      code: "syntax",
      index: line[index].from,
      subject: { id: "words", words: line.slice(index, end) },
      reason: {
        id: SENTENCES[kind],
        name: spell(route.name, job.rules),
        meant: stuck.includes(doubt)
          ? { id: "staysOn" }
          : meant.length
            ? { id: "write", words: quoted(meant) }
            : { id: "leaveOut" },
        asRead: asRead && quoted(asRead),
      },
    };
    if (stuck.length) return problem;
    const correction = { index: index + shift, count: end - index, words: meant.map(shown) };
    shift += meant.length - correction.count;
    return { ...problem, correction: { kind: meant.length ? "replace" : "delete", ...correction } };
  });
  const ways = doubts.every(({ asRead }) => asRead) ? (["meant", "asRead"] as const) : (["meant"] as const);
  const lines =
    !doubts.length || stuck.length ? [] : ways.map((way) => rewritten(reading.words, doubts, way).map(shown));
  return { problems, lines };
}

/** Whether a flag that `--x false` was to turn off would be left out, and is on all the same. */
function isStuckOn({ kind, index, route: { atom }, meant }: Doubt, reading: Reading, { layers }: WithLayers): boolean {
  const isLeftOut =
    kind === "flag-value" &&
    /^false$/i.test(reading.words[index + 1]) &&
    meant.every(({ text }) => reading.words[index].startsWith(text));
  if (!isLeftOut) return false;
  const { match, spans } = readAll(layers?.plan ?? reading.match.plan, reading.words, reading.rules);
  return staysOn(match, spans, atom, index);
}
