// The engine on text: a log in which the lines of several jobs overlap, untangled with `merged` and `chain`.
import { arg, main, many, merged, seq } from "argriffle";
import { mkG, sepBy } from "argriffle/text";
import P from "parsimmon";
import { isProgram, print } from "./program.js";

const word = P.regexp(/\w+/).desc("a name");
const text = P.regexp(/[^;\r\n]+/).desc("a message");

// The name on a job's first line decides which later lines are its own.
const job = mkG(P.string("start ").then(word)).chain((name) =>
  seq([many(mkG(P.string(`work ${name} `).then(text))), mkG(P.string(`stop ${name}`).notFollowedBy(word))]).map(
    ([work]) => ({ name, work }),
  ),
);

export const log = sepBy(merged(job), P.regexp(/[;\r\n]\s*/).desc("a new line")).skip(P.optWhitespace);

export const grammar = arg(log, { metavar: "LOG", help: "Such as 'start a; start b; work a fetch; stop a; stop b'" });

export const settings = { name: "jobs", description: "Untangle a log." };

if (isProgram(import.meta.url)) print(main(grammar, settings));
