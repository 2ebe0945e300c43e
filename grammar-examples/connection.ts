// A grammar that reads a connection string: `Server=db.example.org;Port=5433;User_Id=ada;Encrypt`.
import { arg, flag, interleave, main, option, pNatural, pString, required } from "argriffle";
import { pConfig } from "argriffle/config";
import { isProgram, print } from "./program.js";

export const connection = interleave({
  server: required(pString, { long: ["server", "host"] }),
  port: option(pNatural, { default: 5432 }),
  userId: option(pString),
  password: option(pString, { secret: true }),
  encrypt: flag(),
});

export const grammar = arg(pConfig(connection, { separator: ";" }), {
  metavar: "CONNECTION",
  help: "Such as Server=db;Port=5433;Encrypt",
});

export const settings = { name: "connection", description: "Read a connection string." };

if (isProgram(import.meta.url)) print(main(grammar, settings));
