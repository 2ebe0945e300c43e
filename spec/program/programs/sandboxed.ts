import { flag, interleave, main, option, pInt, start } from "argriffle";

const [entry, kind] = process.argv.splice(2, 2);
const grammar = interleave({
  port: option(pInt, kind === "variable" ? { env: "PORT" } : {}),
  old: flag({ deprecated: true }),
});
const settings = { version: "1" };

if (entry === "main") console.log(`port ${main(grammar, settings).port}`);
else start(grammar, ({ port }, { stdout }) => stdout.write(`port ${port}\n`), settings);
