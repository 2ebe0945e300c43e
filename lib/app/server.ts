// The shape of the setting `mcp`.

import { throwGrammarError } from "../grammar/error.js";
import { typed } from "../grammar/grammar.js";
import type { Request } from "../program/invocation.js";
import type { Finished, Host } from "./host.js";
import type { Mounted } from "./mount.js";
import type { AppSettings } from "./types.js";

export interface Server {
  readonly kind: "mcp";
  /** Serves the program until its client goes. It gives nothing if the line does not ask for that. */
  serve(root: Mounted, request: Request<AppSettings>, host: Host): Promise<Finished | undefined>;
}

export function serverOf(setting: NonNullable<AppSettings["mcp"]>): Server {
  return setting.kind === "mcp" ? typed(setting) : throwGrammarError("the setting mcp takes mcpServer()");
}
