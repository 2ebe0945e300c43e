// All that touches the built package. Each task takes and gives JSON, and its process loads no other task's modules.

export const LOADERS = {
  warm: async () => (await import("./warm.js")).timeWarm,
  grow: async () => (await import("../workloads/growth.js")).grow,
  writeFile: async () => (await import("../workloads/files.js")).writeFile,
  readFile: async () => (await import("../workloads/files.js")).readFile,
  accuracy: async () => (await import("./accuracy.js")).accuracy,
  guesses: async () => (await import("./guesses.js")).guesses,
  typecheck: async () => (await import("./typecheck.js")).typecheck,
  ownLines: async () => (await import("../workloads/own.js")).ownLines,
};

export type Tasks = { [Name in keyof typeof LOADERS]: Awaited<ReturnType<(typeof LOADERS)[Name]>> };
