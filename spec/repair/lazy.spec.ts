// Which lazy commands a repair builds.
import { arg, command, commands, flag, interleave, lazy, pString } from "argriffle";
import { expect } from "chai";
import { failed } from "../support/helpers.js";

function tool(names) {
  const built = [];
  const late = (name, body) =>
    command(
      lazy(() => {
        built.push(name);
        return body();
      }),
    );
  const bodies = {
    machine: () => commands({ ls: late("machine ls", () => flag({ long: "json" })), stop: late("machine stop", flag) }),
    broken: () => {
      throw new Error("cannot load");
    },
  };
  const ordinary = () => interleave({ force: flag(), target: arg(pString) });
  return {
    built,
    grammar: commands(Object.fromEntries(names.map((name) => [name, late(name, bodies[name] ?? ordinary)]))),
  };
}

const NAMES = ["status", "delete", "machine", "broken", ...Array.from({ length: 60 }, (_, i) => `task${i}`)];

describe("a repair among lazy commands", () => {
  for (const [typed, expected, repaired] of [
    ["", [], "<COMMAND>"],
    ["zzz", [], "<COMMAND>"],
    ["--zzz", [], "<--zzz?> <COMMAND>"],
    ["status a --zzz", ["status"], "status a <--zzz?>"],
    ["stauts a", ["status"], "status a"],
    ["rm a", ["delete"], "delete a"],
    ["--force status a", ["status"], "status --force a"],
    ["list machines", ["machine", "machine ls"], "machine ls"],
  ])
    it(`builds only [${expected}] for "${typed}"`, () => {
      const { grammar, built } = tool(NAMES);
      expect([failed(grammar, typed).repaired.join(" "), built]).to.eql([repaired, expected]);
    });

  it("builds only a few of many that are equally likely", () => {
    const { grammar, built } = tool(NAMES);
    expect(failed(grammar, "task").repaired[0]).to.match(/^<.*>$/);
    expect(built.length).to.be.within(1, 3);
  });

  it("does not build a lone command for an empty line", () => {
    const { grammar, built } = tool(["status"]);
    expect([failed(grammar, "").repaired, built]).to.eql([["<status>"], []]);
  });

  it("reports the line when the command that it tries cannot be built", () => {
    for (const typed of ["borken", "list brokens"]) {
      const { errors, repaired } = failed(tool(NAMES).grammar, typed);
      expect(errors[0].code).to.equal("unknown-command");
      expect(repaired[0]).to.match(/^<.*>$/);
    }
    expect(failed(tool(NAMES).grammar, "borken").text).to.include("broken is close");
  });

  it("still throws for a command that was typed", () => {
    expect(() => failed(tool(NAMES).grammar, "broken --zzz")).to.throw("cannot load");
  });
});
