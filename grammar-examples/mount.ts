// A grammar as one option's value: `--mount type=bind,source=/data,target=/srv,readonly`.
import { arg, flag, interleave, main, option, options, pEnum, pString, required, rest } from "argriffle";
import { pConfig } from "argriffle/config";
import { isProgram, print } from "./program.js";

export const mount = interleave({
  type: option(pEnum(["bind", "volume", "tmpfs"]), { default: "volume" }),
  source: option(pString, { long: ["source", "src"] }),
  target: required(pString, { long: ["target", "dst"] }),
  readonly: flag({ long: ["readonly", "ro"] }),
}).check(({ type, source }) => (type === "bind" && !source ? "a bind mount needs a source" : undefined));

export const grammar = interleave({
  mounts: options(pConfig(mount), { long: "mount", help: "Such as type=bind,source=/data,target=/srv,readonly" }),
  image: arg(pString, { help: "The image to start" }),
  command: rest({ eager: true, help: "What to run in it" }),
});

export const settings = { name: "mount", description: "Start a container with mounts." };

if (isProgram(import.meta.url)) print(main(grammar, settings));
