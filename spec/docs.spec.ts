// Each `ts` block in the manual is a module, which must compile strictly and run in an empty folder.
// - A `text` block directly after it is its exact stdout, given no arguments.
// - A `console` block directly after it is a transcript: `$ [VAR=x] NAME ARGS` runs the module, and `$ cat FILE` makes
//   the file that it shows.
// - A comment `// typeof x: T`, which may go on in indented comment lines, states the exact type of `x`.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { splitArgs } from "argriffle/config";
import { expect } from "chai";
import { buildSync } from "esbuild";
import ts from "typescript";
import { entryPoints, page, pages, root, transcript } from "./support/pages.js";

const examples = pages.flatMap(({ path, blocks }) =>
  blocks
    .filter(({ language }) => language === "ts")
    .map((block) => ({ ...block, title: `${path}:${block.line}`, id: `${path.replace(/\W/g, "-")}-${block.line}` })),
);

const SAME = "type Same$<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;";

function withTypeClaims(source) {
  const claimed = source.replace(
    /\/\/ typeof ([\w.]+): (.+(?:\n *\/\/ {2,}.+)*)/g,
    (_, name, type) => `true satisfies Same$<typeof ${name}, ${type.replaceAll("//", "")}>;`,
  );
  return `${claimed}${SAME}\nexport {};\n`;
}

describe("the examples in the manual", () => {
  let folder: string;
  let program: ts.Program;
  const sourceOf = ({ id }) => join(folder, id, "example.ts");

  before(() => {
    folder = mkdtempSync(join(tmpdir(), "argriffle-docs-"));
    symlinkSync(join(root, "node_modules"), join(folder, "node_modules"), "junction");
    writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
    for (const example of examples) {
      mkdirSync(join(folder, example.id, "empty"), { recursive: true });
      writeFileSync(sourceOf(example), withTypeClaims(example.body));
    }
    const compilerOptions = {
      strict: true,
      module: "nodenext",
      target: "es2023",
      types: ["node"],
      skipLibCheck: true,
      verbatimModuleSyntax: true,
      paths: { argriffle: [join(root, "lib/index.ts")], "argriffle/*": [join(root, "lib/*.ts")] },
    };
    writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions }));
    program = ts.createProgram(
      [...examples.map(sourceOf), ...entryPoints],
      ts.convertCompilerOptionsFromJson(compilerOptions, folder).options,
    );
    buildSync({
      entryPoints: examples.map(sourceOf),
      outbase: folder,
      outdir: folder,
      tsconfig: join(folder, "tsconfig.json"),
      bundle: true,
      splitting: true,
      format: "esm",
      platform: "node",
      packages: "external",
    });
  });

  after(() => rmSync(folder, { recursive: true }));

  function execute({ id }, words = [], variables = {}) {
    return spawnSync(process.execPath, [join(folder, id, "example.js"), ...words], {
      cwd: join(folder, id, "empty"),
      env: { PATH: process.env.PATH, ...variables },
      encoding: "utf8",
    });
  }

  function replay(example, { command, output }) {
    const words = splitArgs(command);
    if (words[0] === "cat") return writeFileSync(join(folder, example.id, "empty", words[1]), `${output.trimEnd()}\n`);
    const start = words.findIndex((word) => !/^\w+=/.test(word));
    const variables = Object.fromEntries(words.slice(0, start).map((word) => word.split(/=(.*)/s)));
    const { stdout, stderr } = execute(example, words.slice(start + 1), variables);
    expect((stderr + stdout).trimEnd(), command).to.equal(output.trimEnd());
  }

  for (const example of examples) {
    it(`${example.title} compiles, runs and prints what the page says`, () => {
      const file = program.getSourceFile(sourceOf(example));
      const complaints = [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
        ({ start, messageText }) =>
          `line ${example.line + 1 + file.getLineAndCharacterOfPosition(start).line}: ` +
          ts.flattenDiagnosticMessageText(messageText, "\n"),
      );
      expect(complaints, complaints.join("\n")).to.be.empty;

      if (example.next?.language === "console") {
        for (const step of transcript(example.next.body)) replay(example, step);
      } else {
        const { status, stdout, stderr } = execute(example);
        expect(status, stderr).to.equal(0);
        if (example.next?.language === "text") expect(stdout).to.equal(example.next.body);
      }
    });
  }

  it("are backed by a reference that names every export, setting and field of a result", () => {
    const checker = program.getTypeChecker();
    const exported = entryPoints.flatMap((path) =>
      checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(path))),
    );
    const fields = exported
      .filter(({ name }) => /^(Settings|Info|FlagInfo|Failure|ParseError|Correction|\w*Description)$/.test(name))
      .flatMap((symbol) => checker.getDeclaredTypeOfSymbol(checker.getAliasedSymbol(symbol)).getProperties())
      .filter((field) => !field.getJsDocTags().some(({ name }) => name === "internal"));
    const names = [...exported, ...fields].map(({ name }) => name);
    expect(names).to.include.members(["interleave", "Infer", "mkG", "envPrefix", "correction"]);
    const { prose } = page("docs/reference.md");
    expect(names.filter((name) => !new RegExp(`\`${name}[\`(<]`).test(prose))).to.deep.equal([]);
  });
});

describe("the manual", () => {
  const anchorsOf = ({ prose }) =>
    [...prose.matchAll(/^#+ (.+)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );

  /** The links of some pages that lead to no heading, or to no file that passes `exists`. */
  const deadLinks = (from, exists) =>
    from.flatMap(({ path, prose }) =>
      [...prose.replace(/`[^`\n]*`/g, "").matchAll(/\]\((?!\w+:)([^)#]*)(?:#([^)]+))?\)/g)]
        .filter(([, file, anchor]) => {
          const target = file ? join(dirname(path), file) : path;
          return !exists(target) || (anchor && !anchorsOf(page(target)).includes(anchor));
        })
        .map(([link]) => `${path}: ${link.slice(1)}`),
    );

  it("links only to files and headings that the installed package has", () => {
    const installed = ["README.md", "LICENSE", ...JSON.parse(page("package.json").text).files];
    const inRepository = (path) => existsSync(join(root, path));
    const inPackage = (path) => installed.includes(path.split(/[\\/]/)[0]) && inRepository(path);
    expect(deadLinks([...pages, page("CHANGELOG.md")], inPackage)).to.deep.equal([]);
    expect(deadLinks([page("CONTRIBUTING.md")], inRepository)).to.deep.equal([]);
  });

  it("lists every page in the README", () => {
    for (const { path } of pages.slice(1)) expect(page("README.md").prose).to.include(`](${path})`);
  });

  it("shows in the README a repaired line that an example really prints", () => {
    const shown = page("README.md")
      .blocks.flatMap(({ language, body }) => (language === "console" ? transcript(body) : []))
      .filter(({ command }) => command.startsWith("npm "));
    expect(shown.map(({ output }) => output).join("")).to.include("Try:");
    for (const { command, output } of shown) {
      const env = { PATH: process.env.PATH, HOME: process.env.HOME };
      expect(spawnSync("npm", splitArgs(command).slice(1), { cwd: root, env, encoding: "utf8" }).stderr).to.equal(
        output,
      );
    }
  });
});
