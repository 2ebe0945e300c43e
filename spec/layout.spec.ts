// The rules for lib/ that the import checker cannot see.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import ts from "typescript";
import { page, root } from "./support/pages.js";

const files = readdirSync(join(root, "lib"), { recursive: true })
  .filter((path) => path.endsWith(".ts"))
  .map((path) => ({ path: path.replaceAll("\\", "/"), text: readFileSync(join(root, "lib", path), "utf8") }));

const foldersOf = (folder) =>
  readdirSync(join(root, folder), { withFileTypes: true }).flatMap((entry) => (entry.isDirectory() ? entry.name : []));

/** The files that have a node of syntax which passes `test`. */
const having = (test) =>
  files
    .filter(({ path, text }) => {
      const visit = (node) => test(node) || ts.forEachChild(node, visit);
      return visit(ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true));
    })
    .map(({ path }) => path);

const isText = (node) => ts.isStringLiteralLike(node) || ts.isTemplateLiteralToken(node);

describe("the source", () => {
  it("opens each file with a line on its job", () => {
    expect(files.filter(({ text }) => !/^\/\/ \S.{9}/.test(text)).map(({ path }) => path)).to.deep.equal([]);
  });

  it("has each of its folders on the map, and specs in folders of the same names", () => {
    const folders = foldersOf("lib");
    for (const folder of folders) expect(page("CONTRIBUTING.md").prose).to.include(`\`${folder}/\``);
    // problems/ holds only types, and the specs of what is asked of inspect/ are with those who ask.
    const tried = folders.filter((folder) => folder !== "problems" && folder !== "inspect");
    expect(foldersOf("spec")).to.have.members([...tried, "bench", "cases", "support", "types"]);
  });

  it("casts only where the typed combinators meet the untyped tree", () => {
    const casting = having((node) => ts.isAssertionExpression(node) && !ts.isConstTypeReference(node.type));
    expect(casting).to.include("grammar/grammar.ts");
    expect(casting.filter((path) => !/^(entries\/|grammar\/(grammar|combinators)\.ts)/.test(path))).to.deep.equal([]);
  });

  it("knows the styles and the typographic dashes in one file", () => {
    const style = (node) => ts.isStringLiteral(node) && node.text === "single-dash" && !ts.isTypeNode(node.parent);
    const dash = (node) =>
      (isText(node) || ts.isRegularExpressionLiteral(node)) && /\u2015|\\u2015/.test(node.getText());
    expect([having(style), having(dash)]).to.deep.equal([["words/dialect.ts"], ["words/dialect.ts"]]);
  });

  it("decides what is secret in one file, and has the mask in one", () => {
    const asks = (node) => ts.isPropertyAccessExpression(node) && node.name.text === "secret";
    const masks = (node) => isText(node) && node.text.includes("<SECRET>");
    expect([having(asks), having(masks)]).to.deep.equal([["grammar/conceal.ts"], ["secrets/mask.ts"]]);
  });

  it("has sentences only in the catalogue and in each feature's own file of them, but for the exceptions that tell an author of a fault", () => {
    const forAuthor = (node) =>
      ts.isThrowStatement(node) ||
      ts.isTypeNode(node) ||
      (ts.isNewExpression(node) && /Error$/.test(node.expression.getText())) ||
      (ts.isCallExpression(node) &&
        /^(throwGrammarError|cannot|cannotBeOption|clash|functionOf|super)$/.test(node.expression.getText()));
    const sentence = (node) =>
      isText(node) && /\b[a-z]+ [a-z]+ [a-z]+\b/.test(node.text) && !ts.findAncestor(node, forAuthor);
    const speaking = having(sentence);
    expect(speaking).to.include("render/catalogue/errors.ts");
    // grammar/ words only faults of declaration, and the scripts are in the languages of the shells. What a reader
    // says of the syntax of TOML is its own, as what the package yaml says is.
    expect(
      speaking.filter(
        (path) =>
          !/^(render\/catalogue\/|program\/completion\/|grammar\/|config\/formats\/toml|\w+\/sentences\.ts)/.test(path),
      ),
    ).to.deep.equal([]);
  });
});
