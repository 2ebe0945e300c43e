// A whole application: one run of its grammar in a host, and `start`, `invoke` and `grammar`.

import { throwGrammarError } from "../grammar/error.js";
import { report } from "../program/complaints.js";
import { requestOf, settingsWithoutLine } from "../program/invocation.js";
import { invoke } from "../program/invoke.js";
import { withExitCode } from "../program/start.js";
import { captured } from "./capture.js";
import { type Declared, loadAll } from "./commands.js";
import { findExternal, runExternal } from "./external.js";
import { runCommand } from "./handler.js";
import type { Finished, Host } from "./host.js";
import { Mounted } from "./mount.js";
import { inProcess } from "./process.js";
import { serverOf } from "./server.js";
import type { AppSettings, Program } from "./types.js";

export function programFor(root: Declared, settings: AppSettings): Program {
  checkExternal(root, settings);
  return {
    async start(more) {
      const all = { ...settings, ...more };
      return withExitCode(await inProcess(all, (host) => runProgram(root, all, host)), all);
    },
    async invoke(argv, options = {}) {
      if (!Array.isArray(argv)) throw new TypeError("invoke takes an array of words");
      // The process's script is the test's, and would give the program its name.
      const { name = "program", shell = "posix" } = settings;
      return captured(options, (host) => runProgram(root, { ...settings, name, shell, argv }, host));
    },
    grammar: async () => new Mounted(await loadAll(root)).grammar,
  };
}

/** One run. The host's settings outrank these. */
export async function runProgram(root: Declared, given: AppSettings, host: Host): Promise<Finished> {
  const settings = { ...given, ...host.settings, doubtful: given.doubtful ?? "error" };
  checkExternal(root, settings);
  const mounted = new Mounted(root);
  const request = requestOf(mounted.grammar, settings);
  if (settings.external && root.kind === "group") {
    const [word = "", ...words] = request.argv;
    const plain = settingsWithoutLine(request);
    const file = findExternal(word, root, plain);
    if (file) return { status: await runExternal(file, words, plain, host).catch((error) => report(error, plain)) };
  }
  const served = settings.mcp && (await serverOf(settings.mcp).serve(mounted, request, host));
  if (served) return served;
  let result: unknown;
  const status = await invoke(request, {
    cwd: host.cwd,
    async dispatch(parsed) {
      const finished = await runCommand(mounted.selectedIn(parsed.value), parsed, host);
      result = finished.result;
      return finished.status;
    },
  });
  return { status, result };
}

function checkExternal(root: Declared, { external }: AppSettings): void {
  if (external && (root.kind === "command" || root.default !== undefined))
    throwGrammarError("external needs commands with no default, which would take the word of an external command");
}
