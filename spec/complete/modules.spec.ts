import { flag } from "argriffle";
import { app } from "argriffle/app";
import { expect } from "chai";

describe("the modules that help and completion load", () => {
  const tool = app({ verbose: flag() });

  async function loadedBy(line) {
    const loaded = [];
    const late = (name, command) => ({
      help: `Does ${name}`,
      load: async () => loaded.push(name) && { default: command },
    });
    const leaf = tool.command({ input: { force: flag() }, effect: "add", run() {} });
    const remote = tool.group({ commands: { add: late("add", leaf), drop: late("drop", leaf) } });
    const commands = { push: late("push", leaf), remote: late("remote", remote) };
    const program = tool.program({ name: "tool", commands, builtins: { helpCommand: true } });
    const { stdout, stderr } = await program.invoke(line.replace("TAB", "--argriffle-complete words").split(" "));
    return { loaded: loaded.sort(), text: stdout + stderr };
  }

  for (const [line, modules, shown] of [
    ["--help", [], "Does push"],
    ["help", [], "Does push"],
    ["TAB ", [], "push\tDoes push"],
    ["TAB --verbose pu", [], "push\tDoes push"],
    ["TAB remote ", ["remote"], "add\tDoes add"],
    ["TAB push --f", ["push"], "--force"],
    ["help remote", ["remote"], "Does drop"],
    ["remote add --help", ["add", "remote"], "--force"],
    ["remote --help=json", ["add", "drop", "remote"], '"effect":"add"'],
    ["--help=groff", ["add", "drop", "push", "remote"], "tool remote drop"],
  ]) {
    it(`are [${modules}] for "${line}"`, async () => {
      const { loaded, text } = await loadedBy(line);
      expect(text).to.include(shown);
      expect(loaded).to.eql(modules);
    });
  }
});
