// The shape of the setting `ask`.

import type { Lacks } from "../run/interview.js";
import type { Job, Judged } from "../run/job.js";
import type { Passes } from "../run/passes.js";
import type { Invocation } from "./invocation.js";

/** A way to ask the user for what a command line lacks, as `prompts` gives. */
export interface Ask {
  readonly kind: "ask";
  /** @internal The verdict on a job, or on the one that the user's answers make of it, or the status to end with. */
  judge(job: Job, passes: Passes, invocation: Invocation, lacks: Lacks): Promise<Judged | number>;
}
