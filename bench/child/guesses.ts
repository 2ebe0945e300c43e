// How often a guess by someone who has not read the help comes back as what was meant.

import { isDeepStrictEqual } from "node:util";
import { run } from "argriffle";
import { TOOLS } from "../workloads/guesses/tools.js";

/** Something to do with a tool, and the line that does it, if the tool can. */
interface Task {
  id: string;
  tool: string;
  meant: string[] | null;
}

const rowsOf = <T>(text: string): T[] =>
  text
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

function outcomeOf({ tool, meant }: Task, line: string[]): "accepted" | "right" | "wrong" | "blank" {
  const read = (words: readonly string[]) => run(TOOLS[tool], words, { name: tool });
  const result = read(line);
  if (result.kind !== "failure") return "accepted";
  const { repaired } = result;
  if (!repaired || repaired.some((word) => /<.+>$/.test(word))) return meant ? "blank" : "right";
  const [offered, wanted] = [read(repaired), meant && read(meant)];
  const isMeant =
    offered.kind === "success" && wanted?.kind === "success" && isDeepStrictEqual(offered.value, wanted.value);
  return isMeant ? "right" : "wrong";
}

/** How many of the guesses are refused, and the shares of those that are repaired rightly, and wrongly with no blank. */
export function guesses({ tasks, lines }: { tasks: string; lines: string }) {
  const typed = new Map(rowsOf<{ id: string; line: string[] }>(lines).map(({ id, line }) => [id, line]));
  const outcomes = rowsOf<Task>(tasks).map((task) => {
    const line = typed.get(task.id);
    if (!line) throw new Error(`${task.id} has no guess`);
    return outcomeOf(task, line);
  });
  const refused = outcomes.filter((outcome) => outcome !== "accepted");
  const share = (kind: string) => refused.filter((outcome) => outcome === kind).length / refused.length;
  return { refused: refused.length, right: share("right"), wrong: share("wrong") };
}
