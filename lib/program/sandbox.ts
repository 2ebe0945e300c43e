// What Deno lets a program touch. The library asks for no permission on its own account, and does without.

/** Whether the program has a permission already, for all of its kind or for one variable. */
export function permitted(name: "env" | "read" | "run", variable?: string): boolean {
  const { Deno } = Object(globalThis);
  return !Deno || Deno.permissions.querySync({ name, variable }).state === "granted";
}

/** A variable that the library reads for itself. */
export function variable(name: string, env: NodeJS.Dict<string> = process.env): string | undefined {
  return env !== process.env || permitted("env", name) ? env[name] : undefined;
}
