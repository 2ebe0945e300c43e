// The floor: code for one grammar alone, which checks nothing but the names.
const record = (value) => value;

function parsePerson(argv) {
  const address = { city: "Delft", street: "Markt" };
  const person = {
    name: "nobody",
    prefers: undefined,
    ints: [],
    address,
    port: undefined,
    verbose: false,
    mode: "normal",
    level: 0,
    trace: false,
  };
  for (let i = 0; i < argv.length; i++) {
    const word = argv[i];
    const equals = word.indexOf("=");
    const attached = equals < 0 ? undefined : word.slice(equals + 1);
    // biome-ignore format: one line for each option
    switch (equals < 0 ? word : word.slice(0, equals)) {
      case "-n": case "--name": person.name = attached ?? argv[++i]; break;
      case "-a": case "--agda": person.prefers = "agda"; break;
      case "-e": case "--elm": person.prefers = "elm"; break;
      case "-i": case "--ints": person.ints.push(Number(attached ?? argv[++i])); break;
      case "-c": case "--city": address.city = attached ?? argv[++i]; break;
      case "-s": case "--street": address.street = attached ?? argv[++i]; break;
      case "-p": case "--port": person.port = Number(attached ?? argv[++i]); break;
      case "-v": case "--verbose": person.verbose = true; break;
      case "-f": case "--fast": person.mode = "fast"; break;
      case "-q": case "--quiet": person.mode = "quiet"; break;
      case "-o": case "--one": person.level = 1; break;
      case "-t": case "--two": person.level = 2; break;
      case "-d": case "--debug": person.trace = (attached ?? argv[++i]) === "true"; break;
      default: throw new Error(`unknown option ${word}`);
    }
  }
  return person;
}

export function person() {
  return { parse: parsePerson, record };
}

// Nobody writes 10,000 cases by hand, so a Map stands in for the switch.
export function wide(names) {
  const keys = new Map();
  for (const name of names) keys.set(`--${name}`, name);
  const parse = (argv) => {
    const values = {};
    for (let i = 0; i < argv.length; i += 2) {
      const key = keys.get(argv[i]);
      if (key === undefined) throw new Error(`unknown option ${argv[i]}`);
      values[key] = argv[i + 1];
    }
    return values;
  };
  return { parse, record };
}
