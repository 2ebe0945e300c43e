// The warnings from inside the values of a `pConfig`. A value parser gives only a value, so they are kept beside that.

import type { Outdated } from "../engine/state.js";
import { isPlain } from "../grammar/data.js";
import type { Occurrence } from "../grammar/plan.js";
import { nameOf } from "../inspect/labels.js";
import type { Problem } from "../problems/problem.js";
import { type Notes, warningsFor } from "../render/notices.js";
import { warningsShown } from "./binder/secrets.js";
import { withSentences } from "./sentences.js";

interface Found {
  readonly outdated: readonly Outdated[];
  readonly warnings: readonly Problem[];
}

export interface Notebook {
  /** Keeps what was found in reading a value, in place of anything that is kept for it. */
  note(value: unknown, found: Found): void;
  notes(value: unknown): Notes | undefined;
}

/** How many lists, pairs and maps may be around a value. */
const MAX_WRAPPERS = 4;

export function notebook(): Notebook {
  const ofObjects = new WeakMap<object, Found>();
  const ofOthers = new Map<unknown, Found>();
  let blank = true;
  const within = (value: unknown, depth: number): Found[] => {
    const own = isObject(value) ? ofObjects.get(value) : ofOthers.get(value);
    if (own) return [own];
    const wraps = depth < MAX_WRAPPERS && (Array.isArray(value) || isPlain(value));
    return wraps ? Object.values(value).flatMap((part) => within(part, depth + 1)) : [];
  };
  return {
    note(value, found) {
      const any = found.outdated.length > 0 || found.warnings.length > 0;
      blank &&= !any;
      if (blank) return;
      if (isObject(value)) any ? ofObjects.set(value, found) : ofObjects.delete(value);
      else any ? ofOthers.set(value, found) : ofOthers.delete(value);
    },
    notes(value) {
      const all = blank ? [] : within(value, 0);
      return all.length
        ? (occurrence, settings) => all.flatMap((found) => worded(found, occurrence, settings))
        : undefined;
    },
  };
}

function isObject(value: unknown): value is object {
  return Object(value) === value;
}

/** Each warning follows the option, variable or key that has the value. A place within the value would mean nothing. */
function worded({ outdated, warnings }: Found, ...[{ atom, at }, settings]: Parameters<Notes>): string[] {
  const place = typeof at === "number" ? undefined : at;
  // A config has given its own warnings about a text without quotes, and has none about one with them.
  const open = place?.source === "config" && !place.variable ? [] : warnings;
  const bare = warningsShown(atom.leaf, open, {}).map(({ name, line, column, ...rest }) => withSentences(rest));
  const inner = { ...settings, configOnly: true };
  const unplaced = outdated.map((one) => ("atom" in one ? withoutFile(one) : one));
  const file = place?.source === "config" ? `${place.file}: ` : "";
  const subject = file + (place?.variable ?? nameOf(atom, place ? inner : settings));
  return warningsFor(unplaced, bare, inner).map((line) => `${subject}: ${line}`);
}

function withoutFile({ atom, value, former }: Occurrence): Occurrence {
  return { atom, value, former, at: { source: "config", file: "" } };
}
