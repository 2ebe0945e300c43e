import { expect } from "chai";
import { failed } from "../support/helpers.js";

/** The words of a repaired line. A blank is one word, whatever it holds. */
export const wordsIn = (line) => (typeof line === "string" ? (line.match(/<.*?>(?= |$)|\S+/g) ?? []) : line);

/** Whether a line has a blank. */
export const hasBlank = (line) => line.some((word) => /<.+>$/s.test(word));

/** The typed line with the correction of each error made to it. */
export function corrected(typed, errors) {
  const line = [...typed];
  for (const { correction } of errors) {
    const { index, count, words, to = index } = correction;
    line.splice(index, count);
    line.splice(to > index ? to - count : to, 0, ...words);
  }
  return line;
}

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
