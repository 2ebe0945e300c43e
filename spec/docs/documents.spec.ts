import { spawnSync } from "node:child_process";
import {
  arg,
  command,
  commands,
  field,
  flag,
  interleave,
  lazy,
  option,
  pEnum,
  pInt,
  pString,
  required,
  run,
} from "argriffle";
import { describe as described, manPage, markdown } from "argriffle/docs";
import { expect } from "chai";
import { marked } from "marked";
import { examples } from "../render/examples.js";
import { HOSTILE } from "../support/hostile.js";
import { bareEnv, needs } from "../support/programs.js";

const push = interleave({
  force: flag({ short: "f" }),
  tls: field({ key: option(pString, { env: "KEY", secret: true, default: "hunter2" }) }, { heading: "Security" }),
  remote: arg(pString, { help: "Where to.\n\nA name, or\na URL." }),
});
const tool = interleave({
  port: required(pInt, { short: "p", env: "PORT", help: "The port" }),
  internal: flag({ hidden: true }),
  command: commands({ push: command(push, { help: "Send changes", aliases: ["up"], examples: ["tool push x"] }) }),
});
const settings = {
  name: "tool",
  version: "1.0",
  date: "2024-05-06",
  description: "Move changes. It is careful.",
  examples: [{ command: "tool -p1 push x", help: "Send them." }],
  sections: { Bugs: "Some.", Environment: "HOME is read too." },
  seeAlso: ["git(1)"],
};

const TEXTS = [
  ...HOSTILE,
  "'br",
  ".",
  "# Title",
  "- item",
  "1. item",
  "```",
  "---",
  "<script>x</script>",
  "![i](u)",
  'x\\"y',
];

/** A program with `text` in every place that takes one. */
const saying = (text) => [
  interleave({
    all: field(
      { pick: option(pEnum([text, "z".repeat(24)]), { help: `first\n${text}`, metavar: text, default: text }) },
      { heading: text },
    ),
    command: commands({ go: command(interleave({}), { help: text }) }),
  }),
  {
    name: "tool",
    version: text,
    date: settings.date,
    description: text,
    examples: [{ command: text, help: text }],
    sections: { Notes: text },
  },
];

describe("manPage", () => {
  it("has the usual sections in the usual order", () => {
    const titles = [...manPage(tool, settings).matchAll(/^\.SH "(.*)"/gm)].map(([, title]) => title);
    expect(titles.join()).to.equal(
      "NAME,SYNOPSIS,DESCRIPTION,OPTIONS,COMMANDS,ENVIRONMENT,EXIT STATUS,EXAMPLES,BUGS,SEE ALSO",
    );
  });

  it("is what --help=groff prints, which after a command is that command's page", () => {
    expect(run(tool, ["--help=groff"], settings).text).to.equal(manPage(tool, settings));
    expect(run(tool, ["push", "--help=groff"], settings).text).to.match(/^\.TH "TOOL\\-PUSH"/);
  });

  describe("read by mandoc", () => {
    needs("mandoc");
    const mandoc = (format, input) =>
      spawnSync("mandoc", ["-T", format, "-O", "width=400"], { input, encoding: "utf8", env: bareEnv() });
    const shown = (page) => mandoc("utf8", page).stdout.replace(/.\x08/gu, "").replaceAll("\xa0", " ");

    it("passes lint", () => {
      const programs = [
        [tool, settings],
        [interleave({}), {}],
        ...TEXTS.map(saying),
        ...examples.map((each) => [each.grammar, each.settings]),
      ];
      for (const program of programs) {
        const page = manPage(...program);
        const { status, stdout, stderr } = mandoc("lint", page);
        expect([stdout + stderr, status], page).to.eql(["", 0]);
      }
    });

    it("says what the grammar does", () => {
      const text = shown(manPage(tool, settings)).replace(/\s+/g, " ");
      expect(text).to.include("NAME tool - Move changes SYNOPSIS tool --port <INT> <COMMAND>");
      expect(text).to.include(
        "Send changes Aliases: up <REMOTE> Where to. A name, or a URL. -f, --force Security: --key",
      );
      expect(text).to.include("PORT Supplies --port. KEY Supplies --key. HOME is read too.");
      expect(text).to.not.match(/internal|hunter2/);
    });

    it("shows text as text", () => {
      for (const text of TEXTS) {
        const lines = shown(manPage(...saying(text)))
          .split("\n")
          .map((line) => line.trim());
        // The description, the heading, the command's help, the example and its help, and the notes.
        expect(
          lines.filter((line) => line === text),
          text,
        ).to.have.length(6);
        expect(lines).to.include(`--pick <${text}>`);
        expect(lines).to.include(`${text} [one of: ${text}, ${"z".repeat(24)}] [default: ${text}]`);
      }
    });
  });
});

describe("markdown", () => {
  const html = (...program) => marked.parse(markdown(...program));
  const tags = (page) => page.match(/<\/?\w+/g).join("");
  const ENTITIES = { lt: "<", gt: ">", quot: '"', "#39": "'", amp: "&" };
  const words = (page) => page.replace(/<[^>]*>/g, "").replace(/&(lt|gt|quot|#39|amp);/g, (_, name) => ENTITIES[name]);

  it("has a chapter for the program and for each command", () => {
    const text = markdown(tool, settings);
    expect(text.match(/^#.*/gm).join()).to.equal(
      "# tool,## Commands,## Options,## Examples,## Bugs,## Environment,## See also,## tool push,### Arguments,### Options,### Security,### Examples",
    );
    expect(words(html(tool, settings))).to.include("-p, --port <INT>: The port [required] [env: PORT]");
    expect(text).to.not.match(/internal|hunter2/);
  });

  it("keeps an address whole, as a link", () => {
    const links = (text) => html(...saying(text)).match(/<a href=.*?<\/a>/g);
    for (const [address, around, scheme = ""] of [
      ["https://example.com/a_b_c/~d?e=1&f=*2#g_", "See %."],
      ["https://example.com/wiki/A_(b)", "(see %), or *not*"],
      ["http://example.com/a_b", "<%>"],
      ["http://example.com/a_b", "[x](%)"],
      ["https://example.com/a_b", "“%”"],
      ["https://example.com/a_b", "見て%。次"],
      ["https://example.com/a_b", "x_%"],
      ["www.example.com/a_b", "Look!%", "http://"],
      ["first_last@example.com", "Write to %.", "mailto:"],
    ]) {
      const [text, shown] = [around.replace("%", address), address.replaceAll("&", "&amp;")];
      const [link] = links(text);
      expect(link.replace(/&(amp;)?/g, "&amp;"), text).to.equal(`<a href="${scheme}${shown}">${shown}</a>`);
      expect(words(html(...saying(text)))).to.include(text);
    }
  });

  it("makes no link for email of a version, a remote or a password", () => {
    for (const text of ["pkg@1.2.3", "pkg@2.x", "git@example.com:a/b.git", "postgres://me:pw@db.example.com"])
      expect(markdown(...saying(text))).to.include(`\n${text}\n`);
  });

  it("shows text as text", () => {
    const harmless = html(...saying("TEXT"));
    for (const text of TEXTS) {
      const page = html(...saying(text));
      expect(tags(page), text).to.equal(tags(harmless));
      expect(words(page)).to.equal(words(harmless).replaceAll("TEXT", () => text));
    }
  });
});

describe("describe", () => {
  it("gives entries and commands as JSON data", () => {
    const plain = { kind: "option", required: false, repeats: false, deprecated: false };
    const {
      entries,
      commands: [sub],
      ...program
    } = described(tool, settings);
    expect(program).to.eql({
      name: "tool",
      aliases: [],
      description: settings.description,
      usage: "tool --port <INT> <COMMAND>",
    });
    expect(entries).to.eql([
      {
        ...plain,
        names: ["-p", "--port"],
        label: "-p, --port <INT>",
        help: "The port",
        type: "INT",
        env: "PORT",
        required: true,
      },
    ]);
    expect(sub).to.deep.include({ name: "push", aliases: ["up"], description: "Send changes", commands: [] });
    expect(sub.entries[1]).to.eql({
      ...plain,
      names: ["--key"],
      label: "--key <STRING>",
      heading: "Security",
      type: "STRING",
      env: "KEY",
    });
  });

  it("ends for commands that contain themselves", () => {
    const names = [..."abcdefgh"];
    const again = lazy(() =>
      commands({ ...Object.fromEntries(names.map((name) => [name, again])), stop: interleave({}) }),
    );
    expect(described(again).commands.map(({ name, commands }) => [name, commands])).to.eql(
      [...names, "stop"].map((name) => [name, []]),
    );
  });
});
