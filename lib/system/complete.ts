import type { Settings } from "../argv/settings.js";
import type { Plan } from "../grammar/plan.js";
import type { Injected } from "../render/outline.js";

export const COMPLETION_OPTION: Injected = [["--completion"], " <bash|zsh|fish>", "Print a shell completion script"];

export function answerShell(_plan: Plan, _argv: readonly string[], _settings: Settings): void {}
