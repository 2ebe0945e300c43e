import { interleave, option, pString, rest } from "argriffle";
import { main } from "argriffle/node";

const grammar = process.env.DECLARED
  ? interleave({ completion: option(pString) })
  : interleave({ tail: rest({ eager: true }) });

console.log(JSON.stringify(main(grammar, { style: process.env.SINGLE ? "single-dash" : "gnu" })));
