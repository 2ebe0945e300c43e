// Short names for the properties that never leave the library, which a minifier cannot tell by itself.

import { readdirSync } from "node:fs";
import { resolve } from "node:path";
import ts from "typescript";

/** These describe other people's objects, or value parsers, which may come from another release. */
const OPEN = /lib.(values.|grammar.parser\.ts)/;

const isMember = (node) =>
  ts.isTypeElement(node) || ts.isClassElement(node) || ts.isParameterPropertyDeclaration(node, node.parent);

function visitAll(node, visit) {
  visit(node);
  ts.forEachChild(node, (child) => visitAll(child, visit));
}

/** The declarations of the property that `name` reads or writes, if it is one. They are none if it has no type. */
function declarationsOf(name, checker) {
  const { parent } = name;
  const within = (type) =>
    (type?.isUnion() ? type.types : [type]).flatMap((one) => one?.getProperty(name.text)?.declarations ?? []);
  if (ts.isPropertyAccessExpression(parent) && parent.name === name) {
    return checker.getSymbolAtLocation(name)?.declarations ?? [];
  }
  if (ts.isBindingElement(parent) && (parent.propertyName ?? parent.name) === name && !parent.dotDotDotToken) {
    return ts.isObjectBindingPattern(parent.parent) ? within(checker.getTypeAtLocation(parent.parent)) : undefined;
  }
  if (!ts.isObjectLiteralElement(parent) || parent.name !== name) return undefined;
  const expected = within(checker.getContextualType(parent.parent));
  return expected.length ? expected : undefined;
}

/**
 * From each private name to its short form, the commonest first. A name is private if a type of ours declares it, and
 * it is not in the published types, which must be built, nor a computed key, nor on a value that is untyped or not ours.
 */
export function privateNames(entries) {
  const { config } = ts.readConfigFile("tsconfig.json", ts.sys.readFile);
  const program = ts.createProgram(entries, ts.parseJsonConfigFileContent(config, ts.sys, ".").options);
  const checker = program.getTypeChecker();
  const isOurs = (node) => resolve(node.getSourceFile().fileName).startsWith(resolve("lib"));
  const [kept, declared, uses] = [new Set(Object.getOwnPropertyNames(Object.prototype)), new Set(), new Map()];
  for (const file of readdirSync("dist").filter((name) => name.endsWith(".d.ts"))) {
    visitAll(ts.createSourceFile(file, ts.sys.readFile(`dist/${file}`), ts.ScriptTarget.Latest, true), (node) => {
      if (ts.isStringLiteral(node)) kept.add(node.text);
      else if (node.parent && isMember(node)) kept.add(node.name?.text);
    });
  }
  const note = (node) => {
    if (ts.isElementAccessExpression(node)) {
      const key = checker.getTypeAtLocation(node.argumentExpression);
      for (const type of key.isUnion() ? key.types : [key]) kept.add(type.value);
    }
    if (!ts.isIdentifier(node)) return;
    const { text, parent } = node;
    if (isMember(parent) && parent.name === node)
      (OPEN.test(node.getSourceFile().fileName) ? kept : declared).add(text);
    const declarations = declarationsOf(node, checker);
    if (declarations && !(declarations.length && declarations.every(isOurs))) kept.add(text);
    if (parent.name === node && !ts.isVariableDeclaration(parent) && !ts.isParameter(parent))
      uses.set(text, (uses.get(text) ?? 0) + 1);
  };
  for (const file of program.getSourceFiles().filter(isOurs)) visitAll(file, note);
  const letters = [..."abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"];
  const short = [...letters, ...letters.flatMap((first) => [..."0123456789"].map((second) => first + second))];
  const free = short.filter((name) => !uses.has(name));
  const names = [...declared].filter((name) => name.length > 2 && !kept.has(name)).sort();
  names.sort((a, b) => (uses.get(b) ?? 0) - (uses.get(a) ?? 0));
  return Object.fromEntries(names.map((name, i) => [name, free[i]]));
}
