// The sentences on command lines and limits.

import type { LineMessage } from "../../problems/of-lines.js";
import type { Sentences } from "./entry.js";

export const OF_LINES: Sentences<LineMessage> = {
  tooManyWords: ({ limit }) => `the input is past the size limit of ${limit} words`,
  tooDeep: ({ limit }) => `nesting is past the depth limit of ${limit}`,
  tooAmbiguous: ({ limit }) => `the input is too ambiguous: the limit is ${limit} live parses`,
  tooManyErrors: ({ limit }) => `stopped at the limit of ${limit} errors; there may be more`,
  tooLongToRepair: ({ limit }) => `the input is not accepted, and is past the limit of ${limit} words for saying why`,
  tooMuchWork: "the input needs more steps than the work limit allows",
  stackOverflow: "nesting is past the stack's depth limit",
  spaceAfterDash: "has a space after the dash",
  missingSpace: "a space is missing",
  detachedValue: "the value must be attached",
  strayEquals: "the = is misplaced",
  strayEnd: "ends the options, but options follow it",
  notAgainHere: "cannot be given again here",
  nextWordKept: "the next word is kept as an argument, so remove it too if it was this option's value",
  ownName: "is the program's own name, given again",
  staysOn: "leaving it out would not turn it off, because something else turns it on",
  notTheCommand: "is read as an argument, since the line alone does not complete that command",
  textLikeOption: "starts with a dash, so it must come after --",
  afterOptions: "is not read as an option, because the options end at the first positional",
  noCause: "the input is not accepted",
  isPositional: ({ name }) => `${name} is given without a name`,
  toFinishGroup: ({ opener }) => `to finish the group that ${opener} began`,
};
