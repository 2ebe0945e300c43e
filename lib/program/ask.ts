// The shape of the setting `ask`.

import type { Plan } from "../grammar/plan.js";
import type { Accepted, Evaluated, Job } from "../run/job.js";
import type { Passes } from "../run/passes.js";
import type { Invocation } from "./invocation.js";

/** The level of a whole line, if there is one, whose handlers need a command that it has not named. */
export type Lacks = (outcome: Accepted) => Plan | undefined;

/** A way to ask the user for what a command line lacks, as `prompts` gives. */
export interface Ask {
  readonly kind: "ask";
  /** @internal The outcome on a job, or on the one that the user's answers make of it, or the status to end with. */
  judge(job: Job, passes: Passes, invocation: Invocation, lacks: Lacks): Promise<Evaluated | number>;
}
