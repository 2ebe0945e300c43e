import * as A from "argriffle";
import { prompts } from "argriffle/prompt";

const pUser = A.pAsync({
  type: "USER",
  parse: async (name) => (name === "bob" ? Promise.reject(new Error("no such user")) : name),
});

const deploy = A.interleave({
  region: A.required(A.pEnum(["eu", "us"]), { help: "Where to" }),
  size: A.required(A.pInt).check((size) => (size > 9 ? "too large" : undefined)),
  token: A.required(A.pString, { secret: true, env: "TOKEN" }),
  tag: A.options(A.pString),
  dry: A.flag(),
  owner: A.arg(pUser),
});

const login = A.interleave(
  { user: A.option(A.pString), password: A.option(A.pString, { long: false, env: "PASSWORD", secret: true }) },
  { requires: { user: ["password"] } },
);

const grammar = A.interleave({
  verbose: A.flag(),
  command: A.commands({ deploy: A.command(deploy, { help: "Send it" }), login }),
});

A.start(grammar, (value, { stdout }) => stdout.write(`${JSON.stringify(value)}\n`), { name: "asking", ask: prompts() });
