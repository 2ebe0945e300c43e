import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect } from "chai";
import { argv } from "../support/helpers.js";
import { bareEnv } from "../support/programs.js";

/** Invokes a program on a line of words without spaces in them. */
export const invoked = (program, line, options?) => program.invoke(argv(line), options);

/** The result of a run that must succeed. */
export async function resultOf(program, line, options?) {
  const { status, stderr, result } = await invoked(program, line, options);
  expect(status, stderr).to.equal(0);
  return result;
}

/** The error of a promise that must reject. */
export const rejection = (promise) =>
  promise.then(
    (value) => expect.fail(`resolved to ${JSON.stringify(value)}`),
    (error) => error,
  );

/** A handler whose result is what it was given. */
export const echo = (input, { command, options }) => ({ command, options, input });

/** Starts a program. Unless it `reads`, nothing takes the program's output. */
export function launched(file, line, { reads = true } = {}) {
  const child = spawn(file, argv(line), { env: bareEnv(), timeout: 60_000, killSignal: "SIGKILL" });
  let stderr = "";
  child.stderr.on("data", (text) => (stderr += text));
  if (reads) child.stdout.resume();
  const ended = Promise.all([once(child, "exit"), once(child.stderr, "end")]).then(([[status, signal]]) => {
    child.stdout.destroy();
    return { status, signal, stderr };
  });
  const says = async (text) => {
    while (!stderr.includes(text)) await once(child.stderr, "data");
  };
  return { child, says, ended };
}
