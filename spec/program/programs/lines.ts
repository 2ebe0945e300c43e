import { setImmediate as tick } from "node:timers/promises";
import { arg, flag, interleave, option, pInt, start } from "argriffle";

const grammar = interleave({
  count: arg(pInt),
  status: option(pInt),
  callback: flag(),
  timer: flag(),
  console: flag(),
  mixed: flag(),
  foreign: flag(),
});

start(grammar, async ({ count, status, ...how }, { stdout }) => {
  const print = () => {
    for (let i = 0; i < count; i++) stdout.write(`line ${i}\n`);
    setTimeout(() => stdout.write("later\n"), 10);
  };
  if (how.foreign) throw Object.assign(new Error("a socket closed"), { code: "EPIPE" });
  if (how.mixed) console.log("a".repeat(300_000));
  if (how.console) for (let i = 0; i < count; await tick()) console.log(`line ${i++}`);
  else if (how.timer) setInterval(print, 5);
  else if (how.callback) setTimeout(print);
  else print();
  return status;
});
