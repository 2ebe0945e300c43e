// What a path may start from.

import type { ValueParser } from "../grammar/parser.js";

export type { PathContext } from "../grammar/parser.js";
export type Oriented<T = unknown> = Pick<ValueParser<T>, "read">;
