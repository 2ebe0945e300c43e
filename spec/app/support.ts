import { expect } from "chai";
import { argv } from "../support/helpers.js";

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
