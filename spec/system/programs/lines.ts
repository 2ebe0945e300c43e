import { arg, flag, interleave, option, pInt, start } from "argriffle";

const grammar = interleave({ count: arg(pInt), status: option(pInt), callback: flag() });

start(grammar, ({ count, status, callback }, { stdout }) => {
  const print = () => {
    for (let i = 0; i < count; i++) stdout.write(`line ${i}\n`);
    setTimeout(() => stdout.write("later\n"), 10);
  };
  if (callback) setTimeout(print);
  else print();
  return status;
});
