// What holds of every repair, tried on the grammars of real tools.
import { run } from "argriffle";
import { expect } from "chai";
import { chance } from "../../bench/workloads/inputs.js";
import { mistakes } from "../../bench/workloads/mistakes.js";
import { grammarOf } from "../../bench/workloads/tools.js";
import { scoreOf } from "../../bench/workloads/verdicts.js";
import { corrected, hasBlank } from "./support.js";

describe("repair, on real tools", () => {
  let cases: Awaited<ReturnType<typeof mistakes>>;
  before(async () => {
    cases = await mistakes(Number(process.env.SEED ?? 2), 25, Number(process.env.REPAIR_RUNS ?? 500));
  });
  const answer = ({ name, grammar }, line) => run(grammar, line, { name });
  const ready = ({ repaired, alternatives = [] }) =>
    [repaired ?? ["<none>"], ...alternatives].filter((line) => !hasBlank(line));

  it("gives back the line that was meant, and seldom another that is ready to paste", () => {
    const score = scoreOf(cases, ({ tool, typed }) => answer(tool, typed));
    expect(score.rightOfOne).to.be.at.least(0.98);
    expect(score.right).to.be.at.least(0.95);
    expect(score.offered).to.be.at.least(0.97);
    expect(score.wrong).to.be.at.most(0.02);
  });

  it("offers only lines that parse, with one error for one slip, and corrections that add up", () => {
    for (const { tool, typed, meant, kinds } of cases) {
      const result = answer(tool, typed);
      for (const line of ready(result)) expect(answer(tool, line).kind, result.text).not.to.equal("failure");
      expect(corrected(typed, result.errors), result.text).to.eql(result.repaired);
      if (kinds.length === 1 && `${result.repaired}` === `${meant}`)
        expect(result.errors, result.text).to.have.length(1);
    }
  });

  it("never loses a word that it cannot explain, wherever that stands", () => {
    const { pick, below } = chance(1);
    for (const { tool, typed, meant } of cases) {
      const line = pick([typed, meant]);
      const at = below(line.length + 1);
      const junk = pick(["qzjqx", "--qzjqx", "--qzjqx=1", "-qzjqx", "/qzjqx"]);
      const glued = line[at] && !below(3);
      const result = answer(tool, glued ? line.with(at, line[at] + junk) : line.toSpliced(at, 0, junk));
      for (const offered of result.kind === "failure" ? ready(result) : [])
        expect(offered.join(""), result.text).to.include("zjqx");
    }
  });

  it("never adds a no- to an option, nor takes one away", () => {
    const negated = (line) => line.filter((word) => word.startsWith("--no-")).length;
    for (const { tool, meant } of cases) {
      const at = meant.findIndex((word) => /^--\w{2}/.test(word));
      const flipped = meant[at]?.replace(/^--(no-)?/, (_, no) => (no ? "--" : "--no-"));
      for (const word of flipped ? [flipped, `${flipped}s`, flipped.slice(0, -1)] : []) {
        const typed = meant.with(at, word);
        const result = answer(tool, typed);
        for (const line of result.kind === "failure" ? ready(result) : [])
          expect(negated(line), `${typed}\n${result.text}`).to.equal(negated(typed));
      }
    }
  });

  it("does not depend on the order in which options and commands are declared", () => {
    const { shuffled } = chance(1);
    const mixed = (table) => ({
      ...table,
      options: shuffled(table.options),
      commands: shuffled(table.commands).map(mixed),
    });
    const others = new Map(
      [...new Set(cases.map(({ tool }) => tool))].map((tool) => [tool, grammarOf(mixed(tool.table))]),
    );
    for (const { tool, typed } of cases) {
      for (const line of [typed, typed.slice(1), typed.map((word) => word.slice(0, 4))]) {
        const [one, other] = [tool.grammar, others.get(tool)].map((grammar) => {
          const { repaired, alternatives, errors } = answer({ ...tool, grammar }, line);
          return [repaired, alternatives, errors?.map(({ code, suggestions }) => [code, suggestions])];
        });
        expect(other, `${tool.name} ${line}`).to.eql(one);
      }
    }
  });
});
