import { run } from "argriffle";
import { record } from "../contestants/argriffle.js";
import { asArgv } from "./inputs.js";

/** A user's grammar. We do not know the right values, so the check is that each line succeeds. */
export async function prepare({ module, lines }) {
  const { grammar, settings } = await import(module);
  return {
    work: (argv) => run(grammar, argv, settings),
    record: (result) => {
      record(result);
    },
    cases: lines.map((line) => ({ input: asArgv(line), expected: undefined })),
  };
}
