export const values = {};

for (let i = 2; i < process.argv.length; i++) {
  const word = process.argv[i];
  if (word === "--name") values.name = process.argv[++i];
  else if (word === "--port") values.port = Number(process.argv[++i]);
  else if (word === "--verbose" || word === "-v") values.verbose = true;
  else throw new Error(`unknown option ${word}`);
}
