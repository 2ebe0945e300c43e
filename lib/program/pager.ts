// Shows a text through the user's pager.

import { permitted } from "./sandbox.js";
import { isTerminal, onWindows } from "./tty.js";

/** False where there is no terminal, or no pager that works. */
export function paged(text: string): boolean {
  if (!(isTerminal(1) && permitted("env") && permitted("run"))) return false;
  const { env } = process;
  const pager = env.PAGER || "less";
  // Ctrl-C is the pager's to act on, so both we and the shell outlast it. `more` reads its keys from stderr, so that
  // must be the terminal, and the shell would complain there of a pager that it cannot find.
  const guarded = `trap "exit 0" INT; command -v ${/^[\w./-]+(?!\S)/.exec(pager) ?? ":"} >/dev/null || exit; exec 2>&1; `;
  const outlast = (): void => {};
  process.on("SIGINT", outlast);
  const { status } = process.getBuiltinModule("node:child_process").spawnSync((onWindows() ? "" : guarded) + pager, {
    input: text,
    shell: true,
    stdio: ["pipe", "inherit", "ignore"],
    // Without -R, less shows colour codes as text.
    env: { ...env, LESS: `-R ${env.LESS ?? "FX"}` },
  });
  process.off("SIGINT", outlast);
  return status === 0;
}
