// `notes` keeps Markdown notes in a folder. Try it with `npm run example -- notes --help`.
import { program } from "./program.js";

await program.start();
