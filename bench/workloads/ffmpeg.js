import { run } from "argriffle";
import { record } from "../contestants/argriffle.js";
import { asArgv, times, variantsFor } from "./inputs.js";

/** How many words a line has, with `size` inputs and as many outputs. */
export const wordsFor = (size) => 3 + 11 * size;

function ffmpegLine(size, salt) {
  const inputs = times(size, (i) => ({
    options: { format: undefined, rate: 24 + salt, seek: i + 0.5 },
    file: `in${i}.mov`,
  }));
  const outputs = times(size, (i) => ({
    options: { format: "mp4", rate: undefined, codec: `h${salt}` },
    file: `out${i}.mp4`,
  }));
  const groups = [
    ...inputs.map(({ options: { rate, seek }, file }) => ["-r", `${rate}`, "-ss", `${seek}`, "-i", file]),
    ...outputs.map(({ options: { format, codec }, file }) => ["-codec", codec, "-f", format, file]),
  ];
  groups.splice(salt % groups.length, 0, ["-y", "-loglevel", "quiet"]);
  return { input: asArgv(groups.flat()), expected: { overwrite: true, loglevel: "quiet", inputs, outputs } };
}

/** Lines for grammar-examples/ffmpeg.ts, which `module` is or was compiled from. */
export async function prepare({ module, size }) {
  const { grammar, settings } = await import(module);
  const cases = times(variantsFor(wordsFor(size)), (salt) => ffmpegLine(size, salt));
  return { work: (argv) => run(grammar, argv, settings), record, cases };
}
