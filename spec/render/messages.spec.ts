import { readdirSync } from "node:fs";
import * as A from "argriffle";
import { configObject, configText, pConfig, runConfig } from "argriffle/config";
import { manPage, markdown } from "argriffle/docs";
import { configFile, responseFiles } from "argriffle/files";
import { pFile } from "argriffle/node";
import { expect } from "chai";
import { failed, inFolder, started } from "../support/helpers.js";
import { page } from "../support/pages.js";

const { arg, command, commands, flag, interleave, option, options, pInt, pString, required } = A;

/** Every key gives a mark and what goes into it. The grammars below are in Greek, so a Latin word can only be ours. */
function pseudo(used = new Set()) {
  const shown = (field) => (typeof field === "string" ? field : Array.isArray(field) ? field.map(shown).join(" ") : "");
  const sentence = (key) => (fields) => used.add(key) && `§${Object.values(fields).map(shown).join(" ")}`;
  return new Proxy({}, { get: (_, key) => sentence(key) });
}

/** What a user types, or is told to, is no sentence: built-in names, shells, formats, and the names of types. */
const NAMES =
  /--(help|version|completion|no-|\[no-])|-h\b|\b(help|bash|zsh|fish|nushell|powershell|plain|groff|pager|json|true|false|[A-Z_]+)\b/g;
const english = (text) => text.replace(NAMES, "").match(/[a-z]{2,}/gi) ?? [];

const tool = interleave(
  {
    ένα: option(pInt, { default: 1, env: ["Α", "Β"], formerly: ["--παλιό"] }),
    δύο: flag({ negatable: true, default: true, deprecated: true }),
    τρία: options(A.pList(A.pEnum(["ναι", "όχι"])), { min: 0, max: 2 }),
    αρχείο: option(pFile, { deprecated: "μη" }),
    χάρτης: option(pConfig(interleave({ κλειδί: required(pInt) }))),
    μυστικό: option(pString, { long: false, env: "Μ" }),
    ρύθμιση: option(pString, { long: false }),
    σειρά: A.optional(A.seq({ από: required(pInt), έως: required(pInt) })),
    εντολή: commands(
      {
        τρέξε: command(interleave({ γρήγορα: flag(), γρήγορος: flag() }), {
          help: "Τρέχει",
          aliases: ["τ"],
          examples: ["τ"],
        }),
        πάρε: command(
          arg(A.pEnum(["κ"])).chain(() => A.args(pInt, { unknown: true })),
          { deprecated: true },
        ),
        ομάδα: commands({ μέσα: arg(pInt).check((n) => (n ? "" : undefined)), έξω: interleave({}) }),
      },
      { default: "τρέξε" },
    ),
  },
  { conflicts: [["ένα", "τρία"]], requires: { αρχείο: ["ένα"] } },
);

const base = {
  name: "ε",
  version: "1",
  date: "2026-01-01",
  seeAlso: ["λ(1)"],
  builtins: { helpCommand: true },
  config: [],
};

describe("the setting messages", () => {
  inFolder({ "κακό.ρ": "'", "φάκελος/": "" });

  it("leaves no English in any form of help", async () => {
    const settings = { ...base, messages: pseudo() };
    const texts = [
      markdown(tool, settings),
      manPage(tool, settings).replace(/^\.\w+( \w\b)?|\\(f.|\[\w+]|\(\w\w)|\\|\dn\b/gm, ""),
    ];
    for (const line of ["--help", "τρέξε --help", "πάρε --help"])
      texts.push((await started(tool, () => 1, line, settings)).stdout);
    for (const text of texts) expect(english(text), text).to.eql([]);
    expect(texts.join("")).not.to.match(/OPTIONS|<COMMAND>|SYNOPSIS/);
  });

  it("leaves none in any kind of error, nor in a warning", async () => {
    const config = (text) => ({ config: [configText(text, { name: "ρ" })] });
    const lines = [
      ...[
        "--έναα 1",
        "—δύο",
        "--ωωωωω",
        "--ένα",
        "--ένα χ",
        "--δύο=χ",
        "--ένα 1 --ένα 2",
        "--ένα 1 --τρία ναι",
        "--τρία ναι,όχο",
      ],
      ...[
        "--ένα = 1",
        "--έως 1 --από 2",
        "--από 1",
        "τρέξε χ",
        "ομάδα",
        "ομάδα μέαα 0",
        "ομάδα μέσα 1",
        "ομάδα έξω --γρήγορα",
      ],
      ...[
        "--αρχείο χ",
        "--αρχείο φάκελος",
        "--αρχείο κακό.ρ",
        "--χάρτης κλειδί=χ",
        "--παλιό 1 --δύο πάρε κ",
        "--completion χ",
        "--ω ".repeat(30),
      ],
    ];
    const runs = [
      ...lines.map((line) => [line]),
      ["--γρήγορ", { abbreviations: true }],
      ["@κακό.ρ @χ", { expand: responseFiles() }],
      ["", config("έναα = 1\n[χ\nένα = '")],
      ["", config("ένα = 1\nένα = 2\nρύθμιση = α ; β")],
      ["", config("ρύθμιση = α ; β")],
      ["", { config: [configObject({ ένα: [1, 2] }, { name: "ρ" }), configFile("\0")] }],
      ["", { env: { Α: "χ" } }],
    ];
    const codes = new Set();
    for (const [line, more] of runs) {
      const settings = { ...base, ...more, messages: pseudo() };
      const { stderr } = await started(tool, () => {}, line, settings);
      // The system's own words for a file that is not there are not ours to change.
      expect(english(stderr.replace(/no such file or directory|\\x00/g, "")), stderr).to.eql([]);
      expect(stderr, line).to.include("§");
      for (const { code } of A.run(tool, line.split(" ").filter(Boolean), settings).errors ?? []) codes.add(code);
    }
    expect(codes.size).to.equal(16);
  });

  it("takes a text or a function for any part, and keeps ours for the rest", () => {
    const messages = {
      unknownOption: "onbekende optie",
      didYouMean: ({ names }) => `bedoelde u ${names.join(" of ")}?`,
    };
    expect(failed(interleave({ naam: flag() }), "--nama", { messages }).text).to.equal(
      "1 problem\n  --nama  onbekende optie; bedoelde u --naam?\nTry:  --naam\n",
    );
    expect(
      runConfig(interleave({ n: option(pInt) }), "n = x", { messages: { notInteger: "geen getal" } }).errors[0].reason,
    ).to.equal("geen getal");
  });

  it("is inert, masked, and outranked by wording", () => {
    const grammar = interleave({ token: required(pString, { secret: true }) }).check(({ token }) => token);
    const { text } = failed(grammar, "--token hunter2", { messages: { problemCount: "\x1b[2J" } });
    expect(text).to.equal("\\x1b[2J\n  --token  <SECRET>\n");
    expect(
      failed(grammar, "", { messages: { isRequired: "a" }, wording: ({ message }) => `${message}b` }).errors[0].message,
    ).to.equal("ab");
  });

  it("has each of its keys on its page, and no key twice", async () => {
    const folder = new URL("../../lib/render/catalogue/", import.meta.url);
    const files = readdirSync(folder).filter((file) => file !== "reasons.ts");
    const features = ["config", "prompt", "notations"].map((feature) => `../../${feature}/sentences.ts`);
    const modules = await Promise.all(
      ["reasons.ts", ...features, ...files.filter((file) => !/values|lines|sources/.test(file))].map(
        (file) => import(new URL(file, folder).href),
      ),
    );
    const keys = modules.flatMap((module) =>
      Object.values(module).flatMap((table) => (typeof table === "object" ? Object.keys(table) : [])),
    );
    expect(keys).to.include.members(["usageHeading", "notInteger", "unclosedQuote", "askCommand", "tryLabel"]);
    expect(new Set(keys).size).to.equal(keys.length);
    const { prose } = page("docs/messages.md");
    expect(keys.filter((key) => !prose.includes(`\`${key}\``))).to.eql([]);
  });
});
