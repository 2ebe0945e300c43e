import { choose, flag, interleave } from "argriffle";
import { manPage } from "argriffle/docs";
import { expect } from "chai";

describe("a manual page", () => {
  it("names a negatable flag's variable after the flag, and not its negation", () => {
    expect(manPage(interleave({ color: flag({ negatable: true, env: "COLOR" }) }))).to.include("Supplies \\-\\-color.");
  });

  it("says which value of a choice's variable selects each row", () => {
    const lang = choose([
      { long: "agda", value: 1 },
      { long: "elm", value: 2 },
    ]);
    expect(manPage(interleave({ lang }), { envPrefix: "A" }))
      .to.include("A_LANG=agda")
      .and.include("A_LANG=elm");
  });

  it("does not end its summary at an abbreviation", () => {
    expect(manPage(interleave({}), { name: "t", description: "Do it, e.g. Now. More." })).to.include(
      "t \\- Do it, e.g. Now\n",
    );
  });
});
