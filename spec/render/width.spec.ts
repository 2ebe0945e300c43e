import { expect } from "chai";
import { eastAsianWidth } from "get-east-asian-width";
import { widthOf } from "../../lib/render/terminal.js";

describe("display width", () => {
  it("agrees with get-east-asian-width on every assigned character that takes room", () => {
    // Marks and format characters take no cell. A regional indicator is half of a flag.
    const roomless = /[\p{C}\p{Mn}\p{Me}\p{Zl}\p{Zp}\p{RI}]/u;
    const differing = [];
    for (let code = 0; code < 0x40000; code++) {
      const character = String.fromCodePoint(code);
      if (!roomless.test(character) && widthOf(character) !== eastAsianWidth(code)) differing.push(code.toString(16));
    }
    expect(differing.join(" ")).to.equal("");
  });

  it("counts what is drawn as one character once", () => {
    const drawn = ["e\u0301", "か\u3099", "\u1112\u1161\u11ab", "👩‍👩‍👧", "👍🏽", "🇳🇱", "❤\ufe0f", "\u00ad\u200d"];
    expect(drawn.map(widthOf)).to.eql([1, 2, 2, 2, 2, 2, 2, 0]);
  });
});
