import { fileURLToPath } from "node:url";
import { expect } from "chai";
import ts from "typescript";

const path = (name) => fileURLToPath(new URL(`${name}.ts`, import.meta.url)).replaceAll("\\", "/");

const IMPORTS = `import { arg, commands, count, flag, interleave, option, pInt, pString, start, type Handlers, type Infer } from "argriffle";
import { app, type AppContext } from "argriffle/app";
import { pipeline } from "node:stream/promises";
type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
`;

/** A tool in several files, with no annotation. */
const TOOL = {
  tool: `export const tool = app({ verbose: count(), check: flag() })
      .use(async ({ options }) => ({ db: { level: options.verbose } }))
      .use(({ defer, db }) => defer(() => db.level))
      .around(async (context, next) => [context.db.level, await next()]);
    export const two = commands({ push: arg(pInt), pull: arg(pInt) });
    export const nested = interleave({ v: flag(), command: commands({ a: two }) });
    export const timed = <I, C extends AppContext, R>(run: (input: I, context: C) => R) =>
      (input: I, context: C) => run(input, context);`,
  push: `const push = tool.with({ url: option(pString) }).command({
      help: "Send",
      input: { force: flag(), to: arg(pString) },
      async run(input, { options, db, stdin, stdout, signal }) {
        true satisfies Same<typeof input, { force: boolean; to: string }>;
        true satisfies Same<typeof options, { verbose: number; check: boolean; url: string | undefined }>;
        await pipeline(stdin, stdout, { signal });
        return { level: db.level, tty: stdout.isTTY };
      },
    });
    export default push;
    true satisfies Same<Awaited<ReturnType<typeof push.run>>, { level: number; tty: boolean | undefined }>;`,
  program: `export const wrapped = tool.command({ input: { n: arg(pInt) }, run: timed(({ n }, { db }) => [n + db.level]) });
    export const plain = tool.command({ input: arg(pInt), run: (n) => n.toFixed() });
    export const loose = [tool.command({ run: () => JSON.parse("") }), tool.command({ run: async (): Promise<unknown> => 1 })];
    export const group = tool.group({ commands: { wrapped, plain, other: app().command({ run() {} }) }, default: "plain" });
    export const program = tool.program({
      commands: { group, push: { help: "Send", load: () => import("./push.js") } },
      config: async ({ given }) => (given("--check") ? [] : undefined),
    });
    export const single = tool.program({ name: "t", input: { n: arg(pInt) }, run: ({ n }, { db }) => [n + db.level] });
    export const invoked = await program.invoke([]);
    const odd = commands({ call: two, 1: two, go: arg(pInt) });
    declare const apart: Handlers<Infer<typeof odd>>;
    await start(odd, apart);
    await start(commands({ odd }), { odd: apart as never as Handlers<Infer<typeof odd>, unknown> });
    await start(odd, { call: () => {}, 1: { push() {}, pull: (n) => n }, go: Object.assign(() => {}, { a: 1 }) });
    await start(odd, Object.assign(() => {}, { a: 1 }));
    await start(arg(pInt), async () => ({ ok: true }));`,
};

/** Each has one error: at the text in the first column, with the words in the second. */
const FAULTS = [
  ["forse", "does not exist", "tool.command({ input: { force: flag() }, run({ forse }) {} });"],
  ["verbos", "Did you mean", "tool.command({ run: (_, { options }) => [options.verbos] });"],
  ["bd", "does not exist", "tool.command({ run(_, { bd }) {} });"],
  ["hlep", "does not exist", 'tool.command({ hlep: "", run() {} });'],
  ["nmae", "does not exist", 'tool.program({ nmae: "", commands: { a: tool.command({ run() {} }) } });'],
  ["default", '"a"', 'tool.group({ commands: { a: tool.command({ run() {} }) }, default: "b" });'],
  ["default", '"a"', 'tool.program({ commands: { a: tool.command({ run() {} }) }, default: "b" });'],
  ["verbose", "this key is taken", "tool.command({ input: { verbose: flag() }, run() {} });"],
  ["verbose", "this key is taken", "tool.with({ verbose: flag() });"],
  ["db", "this key is taken", "tool.use(() => ({ db: 1 }));"],
  ["({ cwd: 1 })", "this key is taken", "tool.use(async () => ({ cwd: 1 }));"],
  ["3", "a number is no result", "tool.command({ run: () => 3 });"],
  ["run", "a number is no result", "tool.command({ async run() { return [].length || undefined; } });"],
  ['import("./tool.js")', "default", 'tool.group({ commands: { a: { load: () => import("./tool.js") } } });'],
  ["start(two, { push() {} })", 'noHandlerFor: "pull"', "start(two, { push() {} });"],
  ["start(nested, { a: { pull() {} } })", 'noHandlerFor: "a push"', "start(nested, { a: { pull() {} } });"],
];

describe("the types of an application", () => {
  const sources = new Map(
    Object.entries({ ...TOOL, ...FAULTS.map(([, , line]) => line) }).map(([name, text]) => [
      path(name),
      `${IMPORTS}${name === "tool" ? "" : 'import { nested, timed, tool, two } from "./tool.js";\n'}${text}`,
    ]),
  );
  let program: ts.Program;
  before(() => {
    const options = {
      strict: true,
      declaration: true,
      module: ts.ModuleKind.NodeNext,
      lib: ["lib.es2023.d.ts"],
      types: ["node"],
    };
    const host = ts.createCompilerHost(options);
    const { readFile, fileExists } = host;
    host.readFile = (file) => sources.get(file) ?? readFile(file);
    host.fileExists = (file) => sources.has(file) || fileExists(file);
    program = ts.createProgram([...sources.keys()], options, host);
  });
  const errorsIn = (name, kind = "getSemanticDiagnostics") =>
    program[kind](program.getSourceFile(path(name))).map(({ file, start, length, messageText }) => ({
      at: file.text.slice(start, start + length),
      message: ts.flattenDiagnosticMessageText(messageText, "\n"),
    }));

  it("are inferred in each file, through a wrapper too, and survive --declaration", () => {
    for (const name of Object.keys(TOOL))
      expect([...errorsIn(name), ...errorsIn(name, "getDeclarationDiagnostics")], name).to.eql([]);
  });

  for (const [i, [at, words, line]] of FAULTS.entries())
    it(`give one short error for ${line}`, () => {
      const errors = errorsIn(i);
      expect(
        errors.map((error) => error.at),
        errors[0]?.message,
      ).to.eql([at]);
      expect(errors[0].message, errors[0].message).to.include(words).and.have.length.below(600);
    });
});
