// The `stdout` and `stderr` of a handler: Node streams that write at once, and that `pipeline` cannot close.

import type { Readable, Writable } from "node:stream";
import { typed } from "../grammar/grammar.js";
import { Unwritable } from "./closed-pipe.js";
import { emit, type Outlet, STREAMS, type Writer } from "./output.js";

/** After so many bytes, `write` asks for a pause. A signal is seen only while the handler pauses. */
const BYTES_PER_TURN = 65_536;

/** How long a write waits for its reader while a signal may be waiting for its listener, in milliseconds. */
const PATIENCE = 500;

const OF_TERMINALS = [
  ...["isTTY", "columns", "rows", "getWindowSize", "getColorDepth", "hasColors"],
  ...["cursorTo", "moveCursor", "clearLine", "clearScreenDown"],
];

type Chunk = string | Uint8Array;

/** Where a stream's data goes. */
interface Sink {
  /** Gives an exit status if nothing more can be written. */
  write(chunk: Chunk): number | undefined;
  /** The process's stream, if data is waiting in it. */
  backlog(): Writable | undefined;
}

/** A write that stdout can no longer take calls `onClosed`, which by default throws into the handler. */
export function outputStream(fd: 1 | 2, outlet: Outlet, onClosed = raise): Writable {
  // A terminal has no reader to wait for or to lose, so its own stream serves.
  const writer = outlet[STREAMS[fd]] ?? (process[STREAMS[fd]].isTTY ? process[STREAMS[fd]] : undefined);
  const sink = writer ? writerSink(writer) : descriptorSink(fd, outlet);
  const stream = unclosable();
  let closed: Unwritable | undefined;
  let unpaused = 0;
  const whenWritten = (then: () => void): unknown => sink.backlog()?.write("", () => then()) ?? setImmediate(then);
  const resume = (): void => {
    unpaused = 0;
    stream.emit("drain");
  };
  stream.write = (chunk: Chunk, ...more: unknown[]): boolean => {
    const data = dataOf(chunk, more[0]);
    const status = closed?.status ?? sink.write(data);
    const callback = more.at(-1);
    if (status !== undefined && fd === 1) closed ??= new Unwritable(status);
    if (typeof callback === "function") whenWritten(() => callback(closed));
    if (closed) return onClosed(closed, stream) ?? false;
    const wasPaused = unpaused >= BYTES_PER_TURN;
    unpaused += data.length;
    if (unpaused >= BYTES_PER_TURN && !wasPaused) whenWritten(resume);
    return unpaused < BYTES_PER_TURN;
  };
  return writer ? withTerminalOf(writer, stream) : stream;
}

function dataOf(chunk: unknown, encoding: unknown): Chunk {
  if (typeof chunk === "string") return typeof encoding === "string" ? Buffer.from(chunk, typed(encoding)) : chunk;
  if (!ArrayBuffer.isView(chunk)) throw new TypeError(`write takes a string or bytes, not ${typeof chunk}`);
  return Buffer.from(chunk.buffer, chunk.byteOffset, chunk.byteLength);
}

/** Gives a stream what spinners and colour libraries ask of a terminal, if the writer behind it has that. */
function withTerminalOf(writer: Writer, stream: Writable): Writable {
  for (const key of OF_TERMINALS.filter((one) => one in writer)) {
    const get = (): unknown => Object(writer)[key]?.bind?.(writer) ?? Object(writer)[key];
    Object.defineProperty(stream, key, { get, configurable: true });
  }
  return stream;
}

/** Tells the stream's listeners, such as a `pipeline`, once. If it has none, this throws. */
export function raise(error: Unwritable, stream: Writable): undefined {
  stream.emit("error", error);
  stream.removeAllListeners("error");
  return undefined;
}

function descriptorSink(fd: 1 | 2, outlet: Outlet): Sink {
  const own = process[STREAMS[fd]];
  // What `console.log` has left waiting for a slow reader must go first.
  const backlog = (): Writable | undefined => (own.writableLength ? own : undefined);
  const hasListener = (): boolean => process.listenerCount("SIGINT") + process.listenerCount("SIGTERM") > 0;
  return {
    backlog,
    write: (chunk) =>
      backlog() ? void own.write(chunk) : emit(fd, chunk, outlet, hasListener() ? PATIENCE : Infinity),
  };
}

/** A writer from the settings takes text, unless it is a stream itself. */
function writerSink(writer: Writer): Sink {
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  const asText = (chunk: Chunk): string =>
    typeof chunk === "string" || "pipe" in writer ? typed(chunk) : decoder.decode(chunk, { stream: true });
  return { backlog: () => undefined, write: (chunk) => void writer.write(asText(chunk)) };
}

/** A stream that says it has finished or closed when it is told to, and then goes on. */
function unclosable(): Writable {
  const stream = new (process.getBuiltinModule("node:stream").Writable)({ autoDestroy: false });
  const sources = new Set<Readable>();
  const announce = (event: "finish" | "close"): Writable => {
    process.nextTick(() => {
      stream.destroyed = false;
      // The event unpipes every source, also those that have more to give.
      const unfinished = [...sources].filter((source) => source.readable);
      stream.emit(event);
      for (const source of unfinished) if (!sources.has(source)) source.pipe(stream, { end: false });
    });
    return stream;
  };
  stream.on("unpipe", (source) => sources.delete(source));
  stream.on("pipe", (source) => sources.add(source));
  stream.destroy = () => {
    // Node would mark it for good if it did not seem destroyed now.
    stream.destroyed = true;
    return announce("close");
  };
  stream.end = (...given: unknown[]) => {
    const [chunk, encoding] = given.filter((part) => typeof part !== "function");
    const callback = given.at(-1);
    if (chunk !== undefined && chunk !== null) stream.write(chunk, typed<BufferEncoding>(encoding));
    if (typeof callback === "function") stream.once("finish", () => callback());
    return announce("finish");
  };
  // Each `pipeline` leaves its listeners behind.
  return stream.setMaxListeners(0);
}
