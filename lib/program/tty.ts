// Whether a stream is a terminal, and whether this is Windows.

export function isTerminal(fd: 0 | 1 | 2): boolean {
  return process.getBuiltinModule("node:tty").isatty(fd);
}

export function onWindows(): boolean {
  return process.platform === "win32";
}
