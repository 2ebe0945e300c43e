/** A Markdown table with padded cells, so that it also reads well on a terminal. Its first `left` columns hold words. */
function tableText({ columns, rows, left = 1 }) {
  const widths = columns.map((name, i) => Math.max(3, name.length, ...rows.map((row) => row[i].length)));
  const line = (cells) =>
    `| ${cells.map((cell, i) => (i < left ? cell.padEnd(widths[i]) : cell.padStart(widths[i]))).join(" | ")} |`;
  const rule = widths.map((width, i) => (i < left ? "-" : ":").padStart(width, "-"));
  return [columns, rule, ...rows].map(line).join("\n");
}

/** One scenario's tables, each under its title. */
export function scenarioText({ tables }) {
  return tables.map((table) => `${table.title}:\n\n${tableText(table)}`).join("\n\n");
}

export function targetsText(results) {
  const targets = Object.values(results).flatMap((result) => result.targets);
  const verdict = (met) => (met === undefined ? "" : met ? "met" : "MISSED");
  const rows = targets.map(({ work, target, result, met }) => [work, target, result, verdict(met)]);
  const judged = targets.filter(({ met }) => met !== undefined);
  const table = tableText({ columns: ["Work", "Target", "Result", "Verdict"], rows, left: 2 });
  if (!judged.length) return table;
  return `${table}\n\n${judged.filter(({ met }) => met).length} of ${judged.length} targets met.`;
}
