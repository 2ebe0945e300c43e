// Keeps the process's stdin and stdout for the protocol. What a call writes to stdout goes into its answer, and what
// anything else writes there goes to stderr. Whatever reads stdin finds it empty.

import { Console } from "node:console";
import { syncBuiltinESMExports } from "node:module";
import { Readable, Writable } from "node:stream";
import { typed } from "../grammar/grammar.js";
import type { Writer } from "../program/output.js";
import { outputStream } from "../program/streams.js";
import { redirectDescriptors } from "./descriptors.js";

export interface Channel {
  readonly input: Readable;
  readonly output: Writable;
}

/** Gives the real streams, which the process never gets back. `current` is the call whose work is running, if any is. */
export function takeStdio(current: () => { readonly stdout: Writer; readonly isOver: boolean } | undefined): Channel {
  const { stdin, stdout, stderr } = process;
  const output = channelTo(stdout.write.bind(stdout));
  stdout.on("error", (error) => output.destroy(error));

  // Each writer has a stream of its own, since a character may be split between two writes.
  const streams = new WeakMap<Writer, Writable>();
  const target = (): Writable => {
    const call = current();
    const writer = call && !call.isOver ? call.stdout : stderr;
    if (!streams.has(writer)) streams.set(writer, outputStream(1, { stdout: writer }));
    return typed(streams.get(writer));
  };
  // A module may have kept `process.stdout` itself, so that object is changed rather than replaced.
  stdout.write = (...given: unknown[]) => Reflect.apply(target().write, undefined, given) || true;
  stdout.end = (...given: unknown[]) => Reflect.apply(target().end, undefined, given) && stdout;
  // The `console` of Deno and of Bun does not write through `process.stdout`.
  if ("Deno" in globalThis || "Bun" in globalThis) Object.assign(console, new Console(stdout, stderr));
  Object.defineProperty(process, "stdin", { get: () => Object.assign(emptyInput(), { fd: 0 }), configurable: true });
  redirectDescriptors(() => current() !== undefined);
  syncBuiltinESMExports();
  return { input: stdin, output };
}

export function emptyInput(): Readable {
  return Readable.from([], { objectMode: false });
}

/** A stream for the protocol's messages. */
export function channelTo(write: (text: string) => unknown): Writable {
  const stream = new Writable({
    decodeStrings: false,
    write(text, _, done) {
      write(text);
      done();
    },
  });
  // The package listens once for each message that is on its way.
  return stream.setMaxListeners(0);
}
