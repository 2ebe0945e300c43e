// The value of --provider decides, through `chain`, which further options exist.
import { flag, interleave, main, option, pEnum, pInt, pRange, pString, pure, required } from "argriffle";
import { isProgram, print } from "./program.js";

const providers = {
  aws: interleave({
    provider: pure("aws"),
    region: required(pString, { help: "The region to deploy to" }),
    token: option(pString, { env: "AWS_TOKEN", secret: true, help: "The access token" }),
  }),
  ssh: interleave({
    provider: pure("ssh"),
    host: required(pString, { help: "The machine to deploy to" }),
    port: option(pRange(pInt, { min: 1, max: 65535 }), { default: 22, help: "Its SSH port" }),
  }),
};

export const grammar = interleave({
  dryRun: flag({ short: "n", help: "Show what would happen" }),
  target: required(pEnum(["aws", "ssh"]), { long: "provider", help: "Where to deploy" }).chain(
    (provider) => providers[provider],
    (target) => target.provider,
  ),
});

export const settings = { name: "deploy", description: "Deploy the current build." };

if (isProgram(import.meta.url)) print(main(grammar, settings));
