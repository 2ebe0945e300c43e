import * as A from "argriffle";

const { interleave, args, commands, required, pString, run } = A;
for (const order of [0, 1]) {
  const c = commands(
    { build: interleave({ t: required(pString, { env: "T" }) }), clean: interleave({}) },
    { default: "build" },
  );
  const g = interleave(order ? { files: args(pString), c } : { c, files: args(pString) }, {
    conflicts: [["files", "c"]],
  });
  for (const l of ["a clean", "a", "clean", "clean a", "a clean --t x", "a --t x"])
    for (const env of [{}, { T: "x" }]) {
      const r = run(g, l.split(" "), { env });
      console.log(order, l, env, JSON.stringify(r.value ?? r.text));
    }
}
