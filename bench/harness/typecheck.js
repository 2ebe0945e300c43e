// Type-checks the file named by the first argument, and writes the figure to descriptor 3.
import { writeFileSync } from "node:fs";
import ts from "typescript";

const path = process.argv[2];
const settings = { strict: true, noEmit: true, skipLibCheck: true, types: [], module: "nodenext", lib: ["es2023"] };
const { options } = ts.convertCompilerOptionsFromJson(settings, ".");

const start = performance.now();
const program = ts.createProgram([path], options);
program.getTypeChecker();
const loaded = performance.now();
const faults = program.getSemanticDiagnostics(program.getSourceFile(path));
const end = performance.now();

const figure = faults.length
  ? { error: ts.flattenDiagnosticMessageText(faults[0].messageText, "\n") }
  : { ms: end - start, check: end - loaded, instantiations: program.getInstantiationCount() };
writeFileSync(3, JSON.stringify(figure));
