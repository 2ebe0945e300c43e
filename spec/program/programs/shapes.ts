import * as A from "argriffle";
import { prompts } from "argriffle/prompt";

const { alt, arg, flag, interleave, many, option, pInt, pString, required } = A;

const grammars = {
  secret: interleave({ user: arg(pString, { default: "me" }), pass: arg(pString, { secret: true }) }),
  rounds: many(interleave({ force: flag(), name: arg(pString) })),
  merged: A.merged(A.seq({ name: required(pString), tag: option(pString) })),
  shared: alt(
    interleave({ host: required(pString), port: required(pInt) }),
    interleave({ host: required(pString), socket: required(pString) }),
  ),
  typed: alt(interleave({ id: arg(pInt) }), interleave({ name: arg(pString) })),
  presumed: A.commands({ run: interleave({ file: arg(pString) }), clean: interleave({}) }, { default: "run" }),
  optional: A.optional(A.commands({ push: interleave({ to: arg(pString) }) })),
  rules: interleave(
    { json: flag(), cert: option(pString), key: option(pString) },
    { conflicts: [["json", "cert"]], requires: { key: ["cert"] } },
  ),
};

const print = (value) => console.log(JSON.stringify(value));
const shape = process.env.SHAPE;

A.start(grammars[shape], shape === "optional" ? { push: print } : print, { name: "shapes", ask: prompts() });
