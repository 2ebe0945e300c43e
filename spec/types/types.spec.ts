import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect } from "chai";
import ts from "typescript";

const path = (name) => fileURLToPath(new URL(name, import.meta.url)).replaceAll("\\", "/");
const range = (length) => Array.from({ length }, (_, i) => i);

const KINDS = [
  ["required(pInt)", "number"],
  ["option(pString)", "string | undefined"],
  ['option(pEnum(["a", "b"]), { default: "a" })', '"a" | "b"'],
  ["options(pInt)", "number[]"],
  ["flag()", "boolean"],
];

/** A grammar of 200 options and 40 commands (side 0), or its type (side 1). */
function large(side) {
  const record = (size) =>
    `{ ${range(size)
      .map((i) => `o${i}: ${KINDS[i % KINDS.length][side]}`)
      .join(side ? "; " : ", ")}`;
  const commands = range(40).map((i) =>
    side
      ? `{ name: "c${i}"; value: ${record(1 + (i % 5))} } }`
      : `c${i}: command(interleave(${record(1 + (i % 5))} }))`,
  );
  return side
    ? `Grammar<${record(200)}; command: ${commands.join(" | ")} }>`
    : `interleave(${record(200)}, command: commands({ ${commands} }) })`;
}

const fixture = `${readFileSync(path("fixture.ts"), "utf8")}\n// is ${large(1)}\nexport const large = ${large(0)};\n`;
const claims = [...fixture.matchAll(/^\/\/ is (.+)\s+export const (\w+)/gm)].map(([, type, name]) => ({ type, name }));
const source = `${fixture}
import type { Command, OptionResult, ValueParser } from "argriffle";
type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
${claims.map(({ name, type }) => `true satisfies Same<typeof ${name}, ${type}>;`).join("\n")}`;

const parsedFiles = new Map();

/** Compiles the fixture as a user's project would, with declarations. */
function compile(more) {
  const name = path("compiled.ts");
  const options = {
    strict: true,
    declaration: true,
    emitDeclarationOnly: true,
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2022,
    lib: ["lib.es2023.d.ts"],
    types: [],
    ...more,
  };
  const host = ts.createCompilerHost(options);
  const { getSourceFile } = host;
  host.getSourceFile = (file, version) => {
    if (file === name) return ts.createSourceFile(file, source, version);
    if (!parsedFiles.has(file)) parsedFiles.set(file, getSourceFile(file, version));
    return parsedFiles.get(file);
  };
  const program = ts.createProgram([name], options, host);
  const file = program.getSourceFile(name);
  const published = program.getSourceFiles().filter(({ fileName }) => fileName.startsWith(path("../../dist/")));
  const faults = [file, ...published].flatMap((checked) => program.getSemanticDiagnostics(checked));
  let declarations = "";
  faults.push(
    ...program.getSyntacticDiagnostics(file),
    ...program.emit(file, (_, text) => (declarations = text)).diagnostics,
  );
  const checker = program.getTypeChecker();
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(file));
  const hover = (constant) =>
    checker.typeToString(
      checker.getTypeOfSymbol(exported.find((symbol) => symbol.name === constant)),
      undefined,
      ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope,
    );
  const errors = faults.map((fault) => {
    const line = fault.file.text.slice(fault.file.text.lastIndexOf("\n", fault.start) + 1).split("\n", 1)[0];
    return `${line.slice(0, 80)}: ${ts.flattenDiagnosticMessageText(fault.messageText, " ")}`;
  });
  return { errors, declarations, hover, published };
}

const SOURCE = { argriffle: [path("../../lib/index.ts")], "argriffle/*": [path("../../lib/*.ts")] };

for (const [title, more] of [
  ["the source", { paths: SOURCE, exactOptionalPropertyTypes: true }],
  ["the built declarations", {}],
]) {
  describe(`the types from ${title}`, () => {
    let compiled: ReturnType<typeof compile>;
    before(() => {
      compiled = compile(more);
      expect(compiled.published.length > 0, "dist/ is in use").to.equal(!more.paths);
    });

    it("are inferred exactly, and refuse what is wrong", () => {
      expect(claims).to.have.length(fixture.match(/^\/\/ is /gm).length);
      expect(compiled.errors).to.eql([]);
    });

    it("show as plain records", () => {
      // The order of a union's members is the compiler's own.
      const tokens = (type) =>
        type
          .match(/[\w:"]+|[^\s;]/g)
          .sort()
          .join(" ");
      for (const { name, type } of claims)
        expect(tokens(compiled.hover(name)), compiled.hover(name)).to.equal(tokens(type));
    });

    it("can be exported, with names from argriffle alone", () => {
      const modules = [...compiled.declarations.matchAll(/(?:from |import\()"(.+?)"/g)].map(([, name]) => name);
      expect([...new Set(modules)]).to.eql(["argriffle"]);
      expect(compiled.declarations)
        .to.include("o199")
        .and.not.match(/\bany\b/);
    });
  });
}
