// Two savings for the build that goes into users' bundles, which their minifiers do not make: each string that recurs is
// written once, and each function is an arrow.

import { readdirSync, readFileSync } from "node:fs";
import MagicString from "magic-string";

const POOL = "\0strings";

/** The short strings that lib/ has often enough to be worth a name. */
function recurring() {
  const files = readdirSync("lib", { recursive: true }).filter((path) => path.endsWith(".ts"));
  const code = files.map((path) => readFileSync(`lib/${path}`, "utf8")).join("\n");
  const counts = new Map();
  for (const [, text] of code.matchAll(/"([\w-]{3,})"/g)) counts.set(text, (counts.get(text) ?? 0) + 1);
  return [...counts].flatMap(([text, count]) => ((count - 1) * text.length > 16 ? text : [])).sort();
}

/** Calls `visit` for each string that is an ordinary value. V8 has a fast path for one that is compared with a `typeof`. */
function eachString(node, visit) {
  if (node.type === "Literal") return visit(node);
  if (node.type === "BinaryExpression" && node.left.operator === "typeof") return;
  for (const [key, child] of Object.entries(node)) {
    if (key === "source" || (key === "key" && !node.computed)) continue;
    for (const inner of [child].flat()) if (inner?.type) eachString(inner, visit);
  }
}

export function compact() {
  const strings = recurring();
  return {
    name: "compact",
    resolveId: (source) => (source === POOL ? POOL : null),
    load: (id) => (id === POOL ? strings.map((text, i) => `export const $${i} = "${text}";`).join("\n") : null),
    transform(code, id) {
      if (id === POOL) return null;
      const { body } = this.parse(code);
      const edited = new MagicString(code);
      const used = new Set();
      eachString({ body }, ({ value, start, end }) => {
        if (!strings.includes(value)) return;
        used.add(`$${strings.indexOf(value)}`);
        edited.overwrite(start, end, `$${strings.indexOf(value)}`);
      });
      for (const statement of body) {
        const node = statement.declaration ?? statement;
        if (node.type !== "FunctionDeclaration" || node.generator) continue;
        const head = `const ${node.id.name} = ${node.async ? "async " : ""}`;
        edited.overwrite(node.start, node.id.end, head).appendLeft(node.body.start, "=> ").appendLeft(node.end, ";\n");
        // A declaration is hoisted, so its arrow must come before any use.
        if (statement.start > 0) edited.move(statement.start, statement.end, 0);
      }
      edited.prepend(`import { ${[...used]} } from "${POOL.replace("\0", "\\0")}";`);
      return { code: edited.toString(), map: edited.generateMap({ hires: "boundary" }) };
    },
  };
}
