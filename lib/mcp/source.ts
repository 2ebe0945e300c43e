// The arguments of a call as a source, which is laid over the environment.

import { formOf } from "../config/binder/form.js";
import { laid } from "../config/binder/source.js";
import { documentOf, membersOf } from "../config/formats/tree.js";
import { addReport } from "../config/layer.js";
import type { Plan } from "../grammar/plan.js";
import { reach } from "../grammar/reach.js";
import { nameOf } from "../inspect/labels.js";
import type { Problem } from "../problems/problem.js";
import type { ConfigSource, Layering } from "../sources/source.js";
import { CALL, readData } from "./arguments.js";
import { withRecords } from "./records.js";
import { SAYS } from "./sentences.js";
import type { Tool } from "./tools.js";

/** Each record is bound to its own keys alone, so that none of them can be taken for a command or another's option. */
export function sourceFor(tool: Tool, data: object): ConfigSource {
  const { tree, problems } = readData(data, tool.inputSchema);
  const all = membersOf(tree) ?? [];
  const apply = (program: Plan, lower: Layering): Plan => {
    const layering = { ...lower, isOverruled: () => false };
    if (problems.length) addReport({ problems: () => problems }, layering);
    let index = 0;
    return withRecords(program, tool.command, (record) => {
      const { properties = {} } = tool.records[index++];
      const members = all.filter(({ key }) => Object.hasOwn(properties, key));
      if (!members.length) return record;
      const { plan, report } = laid(documentOf({ ...tree, value: { members } }, CALL), record, layering);
      addReport({ ...report, problems: () => report.problems().map((one) => byKeys(one, record)) }, layering);
      return plan;
    });
  };
  return { kind: "config", apply };
}

/** A config calls what a round or a `pConfig` lacks by its long name, and speaks of sections. */
function byKeys(problem: Problem, record: Plan): Problem {
  const { code, subject, expected = [], reason } = problem;
  if (code !== "missing") return problem;
  const keys = new Map(namesAndKeys(record));
  const keyFor = (name: string): string => keys.get(name) ?? name;
  const isOfRound = typeof reason === "object" && reason.id === "inEachSection";
  return {
    ...problem,
    subject: typeof subject === "string" ? keyFor(subject) : subject,
    expected: [...new Set(expected.map(keyFor))],
    reason: isOfRound ? SAYS.inEachItem(reason.section) : reason,
  };
}

function namesAndKeys(plan: Plan): [name: string, key: string][] {
  return reach(plan).atoms.flatMap((atom): [string, string][] => {
    const record = atom.parser && formOf(atom.parser.item ?? atom.parser);
    const name = nameOf(atom, { configOnly: true });
    return [[name, atom.leaf.key ?? name], ...(record ? namesAndKeys(record.plan) : [])];
  });
}
