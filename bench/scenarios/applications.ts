// A tool of 200 commands: the time to run one of them, and how the time to type-check it grows with their number.

import { spawnSync } from "node:child_process";
import { dirname, join } from "node:path";
import { APPLICATIONS, argriffleApp } from "../dialects/applications.js";
import { type Reading, ratio } from "../harness/figures.js";
import { launcher } from "../harness/processes.js";
import { ROOT, written } from "../harness/project.js";
import { timeOf } from "../report/format.js";
import { atMost, noted, under } from "../report/targets.js";
import { toolOf, trialOf } from "../workloads/application.js";
import type { Context, Result } from "./scenario.js";

const SIZE = 200;

/** A scope with options and a setup, so that each command's context has something to be inferred from. */
const TYPED_SCOPE = `import { count, option, pString } from "argriffle";
import { app } from "argriffle/app";

declare global {
  function act(command: string, given: object): void;
}

export const tool = app({ verbose: count(), profile: option(pString) }).use(async ({ options }) => ({ db: options }));
`;

/** Writes the tool as TypeScript, and gives a function that checks all its files. */
function compiler(size: number): () => Reading {
  const files = { ...argriffleApp(toolOf(size)), "tool.js": TYPED_SCOPE };
  for (const [file, text] of Object.entries(files)) written(`typed/${size}/${file.replace(/js$/, "ts")}`, text);
  const compilerOptions = { strict: true, module: "nodenext", lib: ["es2023"], types: ["node"], skipLibCheck: true };
  const project = dirname(written(`typed/${size}/tsconfig.json`, JSON.stringify({ compilerOptions })));
  const words = [join(ROOT, "node_modules/typescript/bin/tsc"), "-p", project, "--noEmit", "--diagnostics"];
  return () => {
    const { status, stdout } = spawnSync(process.execPath, words, { encoding: "utf8" });
    if (status !== 0) throw new Error(stdout.slice(0, 2000));
    return { ms: 1000 * Number(/^Check time: +([\d.]+)s/m.exec(stdout)?.[1]) };
  };
}

export function applications({ rounds, measure }: Context): Result {
  const tool = toolOf(SIZE);
  const names = Object.keys(APPLICATIONS);
  const [ours, ...peers] = measure(
    names.map((name, i) => {
      const files = Object.entries(APPLICATIONS[name](tool));
      const [main] = files.map(([file, text]) => written(`applications/${name}/${file}`, text));
      return { label: name, rounds: (i > 1 ? 5 : 30) * rounds, once: launcher(main, trialOf(tool)) };
    }),
  );
  const rows = peers.map((peer) => {
    const against = ratio(ours, peer);
    const isBound = peer.label === "oclif" || peer.label === "yargs";
    const verdict = peer.label === "commander" ? atMost(against, 0.85) : isBound ? under(against, 1) : noted(against);
    return [`Running one command, against ${peer.label}`, timeOf(ours), timeOf(peer), ...verdict];
  });
  const [half, whole, double] = measure(
    [SIZE / 2, SIZE, 2 * SIZE].map((size) => ({ label: `types, ${size}`, rounds, once: compiler(size) })),
  );
  return {
    table: [
      [`${SIZE} commands of 8 options`, "argriffle", "The other", "Ratio", "Target"],
      ...rows,
      ["Type-checking, against half as many", timeOf(whole), timeOf(half), ...atMost(ratio(whole, half), 2.2)],
      ["Twice as many, against these", timeOf(double), timeOf(whole), ...atMost(ratio(double, whole), 2.2)],
    ],
  };
}
