// Stands in for a runtime that cannot run here: it lays the JSON in POSE over `process`.
import { args, interleave, option, pInt, pString, start } from "argriffle";

const { console: isConsole, ...pose } = JSON.parse(process.env.POSE ?? "{}");
for (const [key, value] of Object.entries(pose)) Object.defineProperty(process, key, { value });

if (isConsole) {
  // A console decodes bytes in its code page. Only what goes through the stream reaches it as characters.
  const [fs, tty] = [process.getBuiltinModule("node:fs"), process.getBuiltinModule("node:tty")];
  const { writeSync } = fs;
  for (const { fd } of [process.stdout, process.stderr]) {
    const value = { write: (text: string) => writeSync(fd, text), on() {} };
    Object.defineProperty(process, fd === 1 ? "stdout" : "stderr", { value });
  }
  Object.assign(tty, { isatty: () => true });
  Object.assign(fs, {
    writeSync: (fd: number, bytes: Buffer) => writeSync(fd, bytes.toString("latin1")) && bytes.length,
  });
}

const grammar = interleave({ port: option(pInt, { help: "Été" }), words: args(pString) });

start(grammar, ({ words }, { stdout }) => stdout.write(words.join()), { version: "1", color: false });
