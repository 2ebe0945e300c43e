import { expect } from "chai";
import { failed } from "../support/helpers.js";

/** The words of a repaired line. A blank is one word, whatever it holds. */
export const wordsIn = (line) => (typeof line === "string" ? (line.match(/<.*?>(?= |$)|\S+/g) ?? []) : line);

/** Whether a line has a blank. */
export const hasBlank = (line) => line.some((word) => /<.+>$/s.test(word));

/** Each row is a line with one slip, the error's code, the repaired line, and what the message says. */
export function mends(title, grammar, rows, settings?) {
  describe(title, () => {
    for (const [typed, code, meant, says = ""] of rows) {
      it(`mends ${JSON.stringify(typed)} to "${meant}"`, () => {
        const { errors, repaired, text } = failed(grammar, typed, settings);
        expect(
          errors.map((error) => error.code),
          text,
        ).to.deep.equal([code]);
        expect(repaired).to.deep.equal(wordsIn(meant));
        expect(errors[0].message).to.include(says);
      });
    }
  });
}
