// The shape of the setting `ask`.

import type { Plan } from "../grammar/plan.js";
import type { Accepted, Evaluated, Job } from "../run/job.js";
import type { Passes } from "../run/passes.js";
import type { Invocation } from "./invocation.js";

/** For an accepted line: the level, if there is one, whose handlers need a command that the line has not named. */
export type Lacks = (outcome: Accepted) => Plan | undefined;

/** A way to ask the user for what a command line lacks, as `prompts` gives. */
export interface Ask {
  readonly kind: "ask";
  /** @internal The outcome of a job, with the user's answers added to its line, or the status to end with. */
  evaluate(job: Job, passes: Passes, invocation: Invocation, lacks: Lacks): Promise<Evaluated | number>;
}
