// Serves the random program of the seed and size in its environment.
import { randomProgram } from "../random.js";

await randomProgram(Number(process.env.SEED), Number(process.env.SIZE)).whole.start();
