// Keeps the imports of lib/ pointing one way, type imports too. CONTRIBUTING.md says what each folder is for.

/** From the top down. A folder imports only from itself and from the rows below its own. */
const ROWS = [
  ["adapters", "mcp"],
  ["app"],
  ["config", "prompt", "docs", "notations"],
  ["program"],
  ["run", "text"],
  ["render"],
  ["repair", "complete", "print"],
  ["sources"],
  ["inspect"],
  ["secrets"],
  ["words"],
  ["engine", "entries"],
  ["values"],
  ["grammar"],
  ["problems"],
];

const within = (folders) => `^lib/(${folders.join("|")})/`;

const forbidden = [
  { name: "no-circle", from: {}, to: { circular: true } },
  { name: "no-unresolved", from: {}, to: { couldNotResolve: true } },
  { name: "folder-without-a-row", from: {}, to: { path: "^lib/[^/]+/", pathNot: within(ROWS.flat()) } },
  {
    name: "node-in-a-folder-that-must-run-anywhere",
    from: { pathNot: within(["program", "config/files", "app", "mcp", "adapters/commander"]) },
    to: { dependencyTypes: ["core"] },
  },
  ...ROWS.flatMap((row, i) =>
    row.map((folder) => ({
      name: `${folder}-imports-only-from-below`,
      from: { path: within([folder]) },
      to: { path: "^lib/", pathNot: within([folder, ...ROWS.slice(i + 1).flat()]) },
    })),
  ),
];

module.exports = {
  forbidden: forbidden.map((rule) => ({ ...rule, severity: "error" })),
  options: {
    tsPreCompilationDeps: true,
    doNotFollow: { path: "node_modules" },
    enhancedResolveOptions: { exportsFields: ["exports"], conditionNames: ["import", "node", "default"] },
  },
};
