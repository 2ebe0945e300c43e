// The tests of grammar-examples/tasks.ts, as its author would write them: in this process, with a store of their own.
import { expect } from "chai";
import { inMemory, tasks } from "../../grammar-examples/tasks.js";

/** Gives a function that runs the program, always over the same store. */
function session(...titles) {
  const store = inMemory(...titles);
  return async (...argv) => {
    let printed = "";
    const out = { write: (text) => (printed += text) };
    return { status: await tasks(store, { argv, env: {}, stdout: out, stderr: out }), printed };
  };
}

describe("the program tasks", () => {
  it("adds, finishes and lists tasks", async () => {
    const run = session("write");
    await run("add", "review");
    await run("done", "write");
    expect(await run()).to.eql({ status: 0, printed: "[ ] review\n" });
    expect((await run("--all")).printed).to.equal("[x] write\n[ ] review\n");
  });

  it("has the status 1 when there is nothing to do", async () => {
    expect(await session()("list")).to.eql({ status: 1, printed: "" });
  });

  it("refuses a task that is there already, and one that is not there", async () => {
    const run = session("write");
    expect((await run("add", "write")).printed).to.include("there is a task write already");
    expect((await run("done", "write", "read")).printed).to.include("no such task");
    expect((await run()).printed).to.equal("[ ] write\n");
  });
});
