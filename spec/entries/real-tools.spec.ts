// Lines of the kinds that four tools' manuals show. Which option has which words is as the argument parsers of
// vite 8.4.4, svgo 4.1.0, terser 5.51.4 and mocha 12.0.3 gave it. The shapes are the examples' own: numbers are
// converted, and terser's settings stay text. Under "unlike", each comment says what the real tool does.
import { unparse } from "argriffle";
import { expect } from "chai";
import * as mocha from "../../grammar-examples/mocha.js";
import * as svgo from "../../grammar-examples/svgo.js";
import * as terser from "../../grammar-examples/terser.js";
import * as vite from "../../grammar-examples/vite.js";
import { codes, failed, parsed } from "../support/helpers.js";

/** Each line gives those fields, and leaves all others as `whole` has them. A string is the code of a failure. */
function reads({ grammar, settings }, lines, whole = (fields) => ({ ...parsed(grammar, "", settings), ...fields })) {
  for (const [line, expected] of Object.entries(lines)) {
    it(`${settings.name} ${line}`, () => {
      if (typeof expected === "string") return void expect(codes(failed(grammar, line, settings))).to.include(expected);
      const value = parsed(grammar, line, settings);
      expect(value).to.eql(whole(expected));
      expect(parsed(grammar, unparse(grammar, value), settings), "unparsed").to.eql(value);
    });
  }
}

describe("real tools' command lines", () => {
  describe("vite", () => {
    function whole([name, own, global]) {
      const bare = parsed(vite.grammar, name, vite.settings);
      return { ...bare, ...global, command: { name, value: { ...bare.command.value, ...own } } };
    }

    reads(
      vite,
      {
        "": ["serve"],
        dev: ["serve"],
        "serve site": ["serve", { root: "site" }],
        "serve build": ["serve", { root: "build" }],
        "site --port 4000 --strictPort": ["serve", { root: "site", port: 4000, strictPort: true }],
        "--host": ["serve", { host: true }],
        "--host 0.0.0.0": ["serve", { host: "0.0.0.0" }],
        "--host --port 8080": ["serve", { host: true, port: 8080 }],
        "--host 0.0.0.0 site": ["serve", { host: "0.0.0.0", root: "site" }],
        "--open": ["serve", { open: true }],
        "--open /docs": ["serve", { open: "/docs" }],
        "--force": ["serve", { force: true }],
        "-c my.config.js": ["serve", {}, { config: "my.config.js" }],
        "-d": ["serve", {}, { debug: true }],
        "--debug hmr": ["serve", {}, { debug: "hmr" }],
        build: ["build"],
        "build site --outDir out --emptyOutDir": ["build", { root: "site", outDir: "out", emptyOutDir: true }],
        "build --mode staging": ["build", {}, { mode: "staging" }],
        "--mode staging build": ["build", {}, { mode: "staging" }],
        "build --base=/my/path/": ["build", {}, { base: "/my/path/" }],
        "build --watch": ["build", { watch: true }],
        "build --sourcemap": ["build", { sourcemap: "true" }],
        "build --sourcemap inline": ["build", { sourcemap: "inline" }],
        "build --ssr --outDir x": ["build", { ssr: true, outDir: "x" }],
        "build --ssr src/entry-server.js --outDir dist/server": [
          "build",
          { ssr: "src/entry-server.js", outDir: "dist/server" },
        ],
        "preview --port 8080 --host": ["preview", { port: 8080, host: true }],
        "optimize --force": ["optimize", { force: true }],
        "--force optimize": ["optimize", { force: true }],
      },
      whole,
    );

    it("vite --port 80 build", () => void failed(vite.grammar, "--port 80 build", vite.settings));

    describe("unlike vite", () => {
      reads(
        vite,
        {
          // It serves, with the command word as the option's value.
          "--debug build": ["build", {}, { debug: true }],
          "--open preview": ["preview", { open: true }],
          // It takes "site" as the kind of source map.
          "build --sourcemap site": ["build", { sourcemap: "true", root: "site" }],
          // It turns the flag off.
          "--strictPort false": ["serve", { strictPort: true, root: "false" }],
          // It builds.
          "--outDir out build": "misplaced",
          "build --out-dir x": "unknown-option",
          // It gives `open` the value false.
          "--no-open": "unknown-option",
        },
        whole,
      );
    });
  });

  describe("svgo", () => {
    reads(svgo, {
      "a.svg": { files: ["a.svg"] },
      "a.svg b.svg -o c.svg d.svg": { files: ["a.svg", "b.svg"], output: ["c.svg", "d.svg"] },
      "-i a.svg b.svg -o c.svg d.svg": { input: ["a.svg", "b.svg"], output: ["c.svg", "d.svg"] },
      "-i a.svg -i b.svg -q": { input: ["a.svg", "b.svg"], quiet: true },
      "-ri a.svg b.svg": { recursive: true, input: ["a.svg", "b.svg"] },
      "-rf icons -o out": { recursive: true, folder: "icons", output: ["out"] },
      "-f icons --exclude old draft -r": { folder: "icons", exclude: ["old", "draft"], recursive: true },
      "-i - -o -": { input: ["-"], output: ["-"] },
      "a.svg -o -": { files: ["a.svg"], output: ["-"] },
      "-s <svg/> -o a.svg": { string: "<svg/>", output: ["a.svg"] },
      "a.svg -p 2 --multipass": { files: ["a.svg"], precision: 2, multipass: true },
      "--pretty --indent 2 a.svg": { pretty: true, indent: 2, files: ["a.svg"] },
      "--config my.mjs a.svg": { config: "my.mjs", files: ["a.svg"] },
      "a.svg --datauri base64": { files: ["a.svg"], datauri: "base64" },
      "--no-color a.svg": { color: false, files: ["a.svg"] },
      "-o out.svg a.svg": { output: ["out.svg", "a.svg"] },
      "-o out.svg -- a.svg": { output: ["out.svg"], files: ["a.svg"] },
      "--output=out.svg a.svg": { output: ["out.svg"], files: ["a.svg"] },
      "-oout.svg a.svg": { output: ["out.svg"], files: ["a.svg"] },
    });

    describe("unlike svgo", () => {
      reads(svgo, {
        // It leaves b.svg out, and does not say so.
        "-i a.svg -q b.svg": "conflict",
        // It keeps the last.
        "-p 1 -p 2 a.svg": "repeated",
      });
    });
  });

  describe("terser", () => {
    const files = ["a.js"];

    reads(terser, {
      "a.js -m": { files, mangle: true },
      "defs.js a.js b.js -c": { files: ["defs.js", "a.js", "b.js"], compress: true },
      "--compress --mangle -- a.js": { files, compress: true, mangle: true },
      "a.js --compress ecma=2015,computed_props=false": { files, compress: { ecma: "2015", computed_props: "false" } },
      "a.js -c toplevel,sequences=false": { files, compress: { toplevel: true, sequences: "false" } },
      "a.js -c passes=2 -m --mangle-props": { files, compress: { passes: "2" }, mangle: true, mangleProps: true },
      "a.js -m reserved=['$','require']": { files, mangle: { reserved: "['$','require']" } },
      "a.js -c -m --mangle-props regex=/_$/": { files, compress: true, mangle: true, mangleProps: { regex: "/_$/" } },
      "a.js --mangle-props regex=/_$/,reserved=[bar_]": { files, mangleProps: { regex: "/_$/", reserved: "[bar_]" } },
      "a.js --mangle-props keep_quoted -c": { files, mangleProps: { keep_quoted: true }, compress: true },
      "a.js --mangle-props --name-cache c.json -o b.js": {
        files,
        mangleProps: true,
        nameCache: "c.json",
        output: "b.js",
      },
      "a.js -o b.js --source-map root='src',url='b.js.map'": {
        files,
        output: "b.js",
        sourceMap: { root: "'src'", url: "'b.js.map'" },
      },
      "a.js -c -d DEBUG=false": { files, compress: true, define: { DEBUG: "false" } },
      "a.js -d A=1 -d B=2": { files, define: { A: "1", B: "2" } },
      "a.js --comments /^!/": { files, comments: "/^!/" },
      "a.js --comments --ecma 2020 --module": { files, comments: true, ecma: 2020, module: true },
      "a.js -f ascii_only --toplevel": { files, format: { ascii_only: true }, toplevel: true },
    });

    describe("unlike terser", () => {
      reads(terser, {
        // It takes the file for a setting.
        "-c a.js": { files, compress: true },
        // It reads a bundle, -c -m.
        "a.js -cm": { files, compress: { m: true } },
        // It merges the two.
        "a.js -c passes=2 -c unsafe": "repeated",
      });
    });
  });

  describe("mocha", () => {
    const files = ["x.js"];

    reads(mocha, {
      "test/a.js test/b.js": { files: ["test/a.js", "test/b.js"] },
      "--recursive test": { recursive: true, files: ["test"] },
      "-R dot -b": { reporter: "dot", bail: true },
      "--reporter json --reporter-option output=r.json": { reporter: "json", reporterOption: [{ output: "r.json" }] },
      "-O a=1,b=2": { reporterOption: [{ a: "1", b: "2" }] },
      "--timeout 5000": { timeout: 5000 },
      "-t 3s": { timeout: 3000 },
      "-t 1 -t 2": { timeout: 2 },
      "-g api -i": { grep: "api", invert: true },
      "--fgrep x --grep y": "conflict",
      "-r ts-node/register --require ./setup.js x.js": { require: ["ts-node/register", "./setup.js"], files },
      "--ignore a.js x.js": { ignore: ["a.js"], files },
      "--parallel --jobs 4": { parallel: true, jobs: 4 },
      "-bw": { bail: true, watch: true },
      "-c": { color: true },
      "--no-color": { color: false },
      "--max-old-space-size=64 --bail x.js": { node: ["--max-old-space-size=64"], bail: true, files },
      "--inspect-brk x.js": { node: ["--inspect-brk"], files },
      "x.js --inspect-brk": { node: ["--inspect-brk"], files },
      "--import=tsx x.js": { node: ["--import=tsx"], files },
      "--import tsx x.js": { node: ["--import"], files: ["tsx", "x.js"] },
      "--trace-warnings --enable-source-maps -b x.js": {
        node: ["--trace-warnings", "--enable-source-maps"],
        bail: true,
        files,
      },
    });

    describe("unlike mocha", () => {
      reads(mocha, {
        // It accepts any name.
        "--bial x.js": "unknown-option",
        // It turns the flag off.
        "--bail=false": "unexpected-value",
        // It refuses --invert without --grep or --fgrep.
        "-i": { invert: true },
        // It refuses a number as a file.
        "--max-old-space-size 64 x.js": { node: ["--max-old-space-size"], files: ["64", "x.js"] },
      });
    });
  });
});
