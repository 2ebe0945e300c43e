import { pathToFileURL } from "node:url";

/** Whether the module at `url` is the program that was started, rather than one that was imported for its grammar. */
export function isProgram(url: string): boolean {
  return url.split("?")[0] === pathToFileURL(process.argv[1] ?? "").href;
}

export function print(value: unknown): void {
  console.log(JSON.stringify(value, undefined, 2));
}
