import { run } from "argriffle";
import { expect } from "chai";
import fc from "fast-check";
import { failure, success } from "../support/helpers.js";
import { damaged, dice, example, misspelt, varied } from "./generate.js";
import { corrected, hasBlank } from "./support.js";

const numRuns = Number(process.env.REPAIR_RUNS ?? 300);
const always = (holds) =>
  fc.assert(
    fc.property(dice, (start) => holds(start())),
    { seed: 4, numRuns, endOnFailure: true },
  );

for (const structured of [false, true]) {
  describe(`repair, on random ${structured ? "structured" : "flat"} grammars`, () => {
    it("never corrects a valid line", () => {
      always((roll) => {
        const { grammar, spans } = example(roll, structured);
        expect(success(run(grammar, spans.flat()))).not.to.have.any.keys("errors", "repaired");
      });
    });

    it("answers any damage with errors whose corrections give a line that parses", () => {
      always((roll) => {
        const valid = example(roll, structured);
        const { grammar, settings } = varied(roll, valid);
        let { spans } = valid;
        for (let slips = 1 + roll.below(4); slips--; ) spans = damaged(roll, spans);
        const typed = spans.flat();
        const result = run(grammar, typed, settings);
        if (result.kind !== "failure") return;
        const { errors, repaired } = result;
        const context = `${JSON.stringify([typed, settings])}\n${result.text}`;
        expect(errors, context).not.to.be.empty;
        expect(result.text, context).not.to.match(/undefined|\[object/);
        if (errors.at(-1).code === "limit") return void expect(errors, context).to.have.length(21);
        expect(repaired, context).to.be.an("array");
        // Behind a blank for a lazy command, a word that needs no correction may be masked.
        const masked = corrected(typed, errors).map((word, i) => (repaired[i] === "<SECRET>" ? repaired[i] : word));
        expect(masked, context).to.deep.equal(repaired);
        if (repaired.some((word) => /<.+>$/.test(word))) return;
        expect(run(grammar, repaired, settings).kind, context).to.equal("success");
      });
    });

    it("keeps each value, and each word that it cannot explain, in every line that is ready to paste", () => {
      always((roll) => {
        const valid = example(roll, structured);
        const { grammar, settings } = varied(roll, valid);
        let { spans } = valid;
        for (let slips = 1 + roll.below(3); slips--; ) spans = damaged(roll, spans);
        const result = run(grammar, spans.flat(), settings);
        if (result.kind !== "failure" || !result.repaired) return;
        const context = `${JSON.stringify([spans.flat(), settings])}\n${result.text}`;
        for (const line of result.alternatives)
          expect(run(grammar, line, settings).kind, context).not.to.equal("failure");
        for (const line of [result.repaired, ...result.alternatives].filter((line) => !hasBlank(line))) {
          for (const [word] of spans
            .flat()
            .join(" ")
            .matchAll(/text|42|north|a\.txt|zzz|stray/g))
            expect(line.join(" "), context).to.include(word);
        }
      });
    });

    it("gives back the line that was meant when one name is misspelt", () => {
      always((roll) => {
        const { grammar, spans } = example(roll, structured);
        const at = roll.below(spans.length || 1);
        if (!/^(--)?[a-z]{4}/.test(spans[at]?.[0] ?? "")) return;
        const typed = spans.with(at, spans[at].with(0, misspelt(roll, spans[at][0]))).flat();
        const result = run(grammar, typed);
        if (result.kind !== "failure") return;
        expect(result.repaired, `${typed.join(" ")}\n${result.text}`).to.deep.equal(spans.flat());
        expect(result.errors).to.have.length(1);
      });
    });

    it("makes one correction whenever trying every insertion, deletion and move finds that one will do", () => {
      always((roll) => {
        const { grammar, spans } = example(roll, structured);
        const slipped = damaged(roll, spans);
        const result = run(grammar, slipped.flat());
        if (result.kind !== "failure" || result.errors.length === 1) return;
        // What was read without fault is not taken away just because it needs more.
        const needy = result.errors.every(({ code }) => code === "missing");
        const everywhere = (line, span) => [...line, span].map((_, at) => line.toSpliced(at, 0, span));
        const oneEditAway = [
          ...spans.flatMap((span) => everywhere(slipped, span)),
          ...slipped.flatMap((span, at) =>
            needy && span[0] === "--" ? [] : everywhere(slipped.toSpliced(at, 1), span),
          ),
          ...(needy ? [] : slipped.map((_, at) => slipped.toSpliced(at, 1))),
        ];
        for (const line of oneEditAway) {
          const context = `${slipped.flat().join(" ")}\n${failure(result).text}but: ${line.flat().join(" ")}`;
          expect(run(grammar, line.flat()).kind, context).to.equal("failure");
        }
      });
    });
  });
}
