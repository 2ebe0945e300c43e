import { setImmediate as tick } from "node:timers/promises";
import { interleave, start } from "argriffle";

start(interleave({}), async (_, { stdout, stderr }) => {
  process.on("SIGINT", () => process.exit(7));
  stderr.write("ready\n");
  for (; ; await tick()) stdout.write("line\n".repeat(10_000));
});
