// The end of the pipeline for a line that asks for help or the version.

import type { Command } from "../grammar/plan.js";
import { helpText, versionText } from "../render/help.js";
import { roff } from "../render/man.js";
import { outline } from "../render/outline.js";
import { withDefaults } from "../sources/defaults.js";
import type { Reading } from "../words/reading.js";
import type { Job } from "./job.js";
import type { OptionResult } from "./result.js";

/** The version, or help for the innermost command reached. A program that `completes` lists that option too. */
export function answer({ program, rules }: Job, { asked, match }: Reading, completes: boolean): OptionResult<never> {
  if (asked === "version") return { kind: "version", text: versionText(rules) };
  // Of several live parses, the preferred one comes first.
  const path: Command[] = [];
  for (const { command, among } of match.scopes()) {
    if (command && among?.depth === path.length) path.push(command);
  }
  const page = outline(withDefaults(program.plan, rules.defaults), rules, path, completes);
  return { kind: "help", text: asked === "groff" ? roff(page) : helpText(page, rules.color && asked !== "plain") };
}
