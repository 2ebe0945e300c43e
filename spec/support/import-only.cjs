// Makes mocha import each spec. It tries `require` first, which takes a spec with no types for JavaScript and passes by
// tsx, so that "argriffle" would be the build for some modules and the source for others.
require.extensions[".ts"] = (_, file) => {
  throw new Error(`${file} could not be imported; to see why, run it with npx tsx`);
};
