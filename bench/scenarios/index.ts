// The scenarios, in the order of the benchmark's page.

import { accuracy } from "./accuracy.js";
import { agents } from "./agents.js";
import { applications } from "./applications.js";
import { commander } from "./commander.js";
import { files } from "./files.js";
import { grammars } from "./grammars.js";
import { growth } from "./growth.js";
import { line } from "./line.js";
import { options } from "./options.js";
import { programs } from "./programs.js";
import { repair } from "./repair.js";
import type { Context, Result } from "./scenario.js";
import { startup } from "./startup.js";

export const SCENARIOS: Record<string, (context: Context) => Result | Promise<Result>> = {
  programs,
  applications,
  startup,
  commander,
  agents,
  line,
  options,
  grammars,
  growth,
  repair,
  accuracy,
  files,
};
