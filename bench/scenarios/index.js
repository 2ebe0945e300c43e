import { accuracy } from "./accuracy.js";
import { config } from "./config.js";
import { files } from "./files.js";
import { line } from "./line.js";
import { options } from "./options.js";
import { repair } from "./repair.js";
import { scaling } from "./scaling.js";
import { size } from "./size.js";
import { startup } from "./startup.js";
import { structured } from "./structured.js";
import { types } from "./types.js";

/** Each takes the run's settings, and gives or promises `{ figures, tables, targets }`. */
export const SCENARIOS = { line, startup, options, scaling, structured, repair, accuracy, config, files, size, types };
