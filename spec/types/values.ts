// Writes, for an entry point, a module that exports every value which a user can get from it, with no annotation.

import ts from "typescript";

/** Each takes a value one step further. What the compiler infers from them is what it must then find a name for. */
const STEPS = `
declare function call<F>(f: F, overload?: 3): F extends (...args: any) => infer R ? R : never;
declare function call<F, N extends number>(f: F, overload: N): F extends {
  (...args: any): infer A; (...args: any): infer B; (...args: any): infer C; (...args: any): infer D;
} ? [A, B, C, D][N] : never;
declare function make<C>(c: C): C extends new (...args: any) => infer R ? R : never;
declare function get<T, K extends string>(t: T, key: K): T extends unknown ? T[K & keyof T] : never;
declare function item<T>(t: T): T extends readonly (infer I)[] ? I : T extends PromiseLike<infer V> ? V : never;
`;

/** The module for the entry point `specifier`, whose declarations are in `file`. */
export function everyValue(checker, file, specifier) {
  const seen = new Set();
  const found = [];
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(file));
  const queue = exported
    .map((symbol) => [symbol.name, symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol])
    .filter(([, symbol]) => symbol.flags & ts.SymbolFlags.Value)
    .map(([name, symbol]) => [`api.${name}`, checker.getTypeOfSymbol(symbol)]);
  for (const [expression, type] of queue) {
    const members = membersOf(type).filter((member) => member.flags & ts.TypeFlags.Object);
    if (members.length || type.flags & ts.TypeFlags.Instantiable) found.push(expression);
    for (const member of members) {
      // The instances of a generic type have no end, so only one of each is entered.
      const declaration = isContainer(checker, member) ? member : (member.symbol ?? member);
      if (!seen.has(declaration)) queue.push(...stepsFrom(checker, expression, member));
      seen.add(declaration);
    }
  }
  const lines = [...new Set(found)].map((expression, i) => `export const v${i} = ${expression};\n`);
  return `import * as api from "${specifier}";${STEPS}${lines.join("")}`;
}

const membersOf = (type) => (type.isUnionOrIntersection() ? type.types.flatMap(membersOf) : [type]);

const isContainer = (checker, type) =>
  checker.isArrayType(type) || checker.isTupleType(type) || /^Promise(Like)?$/.test(type.symbol?.name);

const isOurs = (symbol) =>
  symbol?.declarations?.some((one) => one.getSourceFile().fileName.includes("/argriffle/dist/"));

function stepsFrom(checker, from, type) {
  if (isContainer(checker, type)) return checker.getTypeArguments(type).map((inner) => [`item(${from})`, inner]);
  const calls = isOurs(type.symbol) ? type.getCallSignatures() : [];
  if (calls.length > 4) throw new Error(`${from} has more overloads than STEPS can tell apart`);
  const properties = type.getProperties().filter((one) => isOurs(one) && /^(?!__@|prototype$)[^#]/.test(one.name));
  return [
    ...calls.map((one, i) => [`call(${from}, ${4 - calls.length + i})`, one.getReturnType()]),
    ...type.getConstructSignatures().map((one) => [`make(${from})`, one.getReturnType()]),
    ...properties.map((one) => [`get(${from}, "${one.name}")`, checker.getTypeOfSymbol(one)]),
  ];
}
