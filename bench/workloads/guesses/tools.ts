// Invented tools, each with other habits, for guesses to be tried on.

import {
  arg,
  args,
  command,
  commands,
  flag,
  type Grammar,
  interleave,
  option,
  options,
  pEnum,
  pNatural,
  pString,
  required,
} from "argriffle";

type Entries = Record<string, Grammar<unknown>>;

const doing = (effect: "read" | "add" | "change") => (help: string, entries: Entries) =>
  command(interleave(entries), { help, effect });
const [reads, adds, changes] = [doing("read"), doing("add"), doing("change")];

/** Verbs, with their objects as positionals. */
const jot = commands({
  new: adds("Create a note", {
    title: arg(pString),
    tag: options(pString, { short: "t", help: "Tag the note" }),
    body: option(pString, { help: "The text of the note" }),
  }),
  list: reads("List the notes", {
    tag: option(pString, { short: "t", help: "Only notes with this tag" }),
    limit: option(pNatural, { short: "n", help: "Show at most this many" }),
    sort: option(pEnum(["title", "created", "updated"]), { help: "The order" }),
    archived: flag({ help: "List the archived notes" }),
    format: option(pEnum(["text", "json"]), { help: "How to print them" }),
  }),
  show: reads("Print a note", {
    id: arg(pNatural),
    format: option(pEnum(["text", "json"]), { help: "How to print it" }),
  }),
  find: reads("Search the notes", { query: arg(pString), tag: option(pString, { short: "t" }) }),
  edit: changes("Change a note", { id: arg(pNatural), title: option(pString), body: option(pString) }),
  archive: changes("Archive a note", { id: arg(pNatural) }),
  rm: changes("Delete notes", { ids: args(pNatural, { min: 1 }), force: flag({ short: "f", help: "Do not ask" }) }),
  export: reads("Write all notes to a file", { out: required(pString, { short: "o", help: "The file to write" }) }),
  tags: reads("List the tags in use", {}),
});

const named = { name: arg(pString) };

/** A noun and then a verb, with options that all commands share. */
const fleet = interleave({
  output: option(pEnum(["table", "json", "yaml"]), { short: "o", help: "The output format" }),
  region: option(pString, { help: "The region to work in" }),
  command: commands({
    machine: command(
      commands({
        ls: reads("List machines", {
          state: option(pEnum(["running", "stopped"]), { help: "Only those in this state" }),
        }),
        launch: adds("Create a machine", {
          name: required(pString),
          image: option(pString, { help: "The operating system image" }),
          cpus: option(pNatural, { help: "The number of processors" }),
          memory: option(pNatural, { help: "Memory, in gigabytes" }),
        }),
        describe: reads("Show the details of a machine", named),
        start: changes("Start a machine", named),
        stop: changes("Stop a machine", { ...named, force: flag({ help: "Cut the power" }) }),
        reboot: changes("Restart a machine", named),
        destroy: changes("Delete a machine", { ...named, yes: flag({ short: "y", help: "Skip the confirmation" }) }),
        logs: reads("Print a machine's log", {
          ...named,
          follow: flag({ short: "f" }),
          lines: option(pNatural, { help: "Only the last lines" }),
        }),
      }),
      { help: "Manage virtual machines" },
    ),
    volume: command(
      commands({
        ls: reads("List volumes", {}),
        create: adds("Create a volume", {
          name: required(pString),
          size: required(pNatural, { help: "In gigabytes" }),
        }),
        attach: changes("Attach a volume to a machine", { ...named, machine: required(pString) }),
        destroy: changes("Delete a volume", named),
      }),
      { help: "Manage disks" },
    ),
  }),
});

/** A package manager. */
const pakt = interleave({
  quiet: flag({ short: "q", help: "Print only errors" }),
  command: commands({
    add: adds("Install packages", {
      packages: args(pString, { min: 1 }),
      dev: flag({ short: "D", help: "As a development dependency" }),
      global: flag({ short: "g", help: "For the whole system" }),
    }),
    remove: changes("Uninstall packages", { packages: args(pString, { min: 1 }), global: flag({ short: "g" }) }),
    upgrade: changes("Update packages", {
      packages: args(pString),
      dryRun: flag({ help: "Only say what would change" }),
    }),
    outdated: reads("List packages that have newer versions", { json: flag() }),
    ls: reads("List installed packages", { json: flag(), depth: option(pNatural), global: flag({ short: "g" }) }),
    view: reads("Show what the registry knows of a package", { package: arg(pString), json: flag() }),
    search: reads("Search the registry", {
      term: arg(pString),
      max: option(pNatural, { help: "At most this many results" }),
    }),
    init: adds("Start a new project", { name: option(pString) }),
    publish: changes("Upload this package", { tag: option(pString), access: option(pEnum(["public", "private"])) }),
    signin: adds("Log in to the registry", { username: required(pString, { short: "u" }) }),
    cache: command(commands({ clean: changes("Empty the cache", {}), dir: reads("Print the cache's path", {}) }), {
      help: "Manage the download cache",
    }),
  }),
});

/** No commands: files, and many options. */
const shrink = interleave({
  files: args(pString, { min: 1, help: "The images or folders to read" }),
  out: option(pString, { short: "o", help: "The file or folder to write to" }),
  to: option(pEnum(["png", "jpeg", "webp", "avif"]), { help: "The format to convert to" }),
  quality: option(pNatural, { short: "q", help: "From 1 to 100" }),
  width: option(pNatural, { short: "w", help: "Resize to this width" }),
  height: option(pNatural, { help: "Resize to this height" }),
  lossless: flag({ help: "Lose no detail" }),
  recursive: flag({ short: "r", help: "Look into folders" }),
  overwrite: flag({ help: "Replace files that exist" }),
  strip: flag({ help: "Remove metadata" }),
  dryRun: flag({ help: "Write nothing" }),
  jobs: option(pNatural, { short: "j", help: "How many images to work on at once" }),
  ignore: options(pString, { help: "Skip files that match this pattern" }),
  logLevel: option(pEnum(["quiet", "normal", "verbose"]), { help: "How much to print" }),
});

const database = required(pString, { help: "The name of the database" });

/** Commands of two words with a hyphen, and no positionals. */
const dbctl = commands({
  "create-database": adds("Create a database", {
    name: required(pString),
    engine: option(pEnum(["postgres", "mysql"])),
    owner: option(pString),
  }),
  "list-databases": reads("List the databases", { format: option(pEnum(["table", "json", "csv"])) }),
  "describe-database": reads("Show a database's size and settings", { name: required(pString) }),
  "drop-database": changes("Delete a database", { name: required(pString), force: flag({ help: "Do not ask" }) }),
  "create-backup": adds("Back up a database", { database, file: option(pString, { help: "Where to write it" }) }),
  "list-backups": reads("List the backups", { database: option(pString) }),
  "restore-backup": changes("Restore a database from a backup", { database, file: required(pString) }),
  "create-user": adds("Create a user", { name: required(pString), role: option(pEnum(["admin", "writer", "reader"])) }),
  "list-users": reads("List the users", { format: option(pEnum(["table", "json", "csv"])) }),
  "drop-user": changes("Delete a user", { name: required(pString) }),
  query: reads("Run a statement", { database, sql: required(pString) }),
});

const number = arg(pNatural);
const priority = option(pEnum(["low", "normal", "high"]));

/** A verb and then a noun. */
const desk = commands({
  get: command(
    commands({
      tickets: reads("List tickets", {
        status: option(pEnum(["open", "closed", "all"])),
        assignee: option(pString, { help: "Only those assigned to this person" }),
        label: options(pString),
        priority,
        json: flag(),
      }),
      ticket: reads("Show a ticket", { number, json: flag() }),
      projects: reads("List projects", { json: flag() }),
    }),
    { help: "Show tickets or projects" },
  ),
  create: command(
    commands({
      ticket: adds("Open a ticket", {
        title: required(pString),
        description: option(pString),
        label: options(pString),
        assignee: option(pString),
        priority,
      }),
      project: adds("Create a project", named),
    }),
    { help: "Create a ticket or a project" },
  ),
  close: changes("Close a ticket", { number, reason: option(pString) }),
  reopen: changes("Reopen a ticket", { number }),
  assign: changes("Give a ticket to someone", { number, user: arg(pString) }),
  comment: adds("Comment on a ticket", { number, message: required(pString, { short: "m" }) }),
});

const person = { person: arg(pString) };

/** Verbs of its own choosing. */
const rolo = commands({
  insert: adds("Add a contact", { ...person, email: option(pString), phone: option(pString), group: option(pString) }),
  all: reads("List the contacts", { group: option(pString), json: flag(), first: option(pNatural) }),
  card: reads("Show a contact", { ...person, json: flag() }),
  lookup: reads("Search the contacts", { text: arg(pString) }),
  update: changes("Change a contact", { ...person, email: option(pString), phone: option(pString) }),
  forget: changes("Delete a contact", { ...person, yes: flag({ short: "y", help: "Do not ask" }) }),
  import: adds("Read contacts from a file", { file: arg(pString) }),
  export: reads("Write the contacts to a file", { file: arg(pString), as: option(pEnum(["vcf", "csv"])) }),
});

const domain = required(pString);
const group = (help: string, table: Parameters<typeof commands>[0]) => command(commands(table), { help });

/** Plural nouns, and then verbs. */
const zonr = interleave({
  format: option(pEnum(["text", "json"])),
  command: commands({
    domains: group("Manage domains", {
      list: reads("List domains", { expiring: flag() }),
      register: adds("Buy a domain", { domain: arg(pString), years: option(pNatural) }),
      info: reads("Show a domain", { domain: arg(pString) }),
      renew: changes("Renew a domain", { domain: arg(pString), years: option(pNatural) }),
    }),
    records: group("Manage DNS records", {
      list: reads("List records", { domain, type: option(pEnum(["A", "CNAME", "MX", "TXT"])) }),
      add: adds("Add a record", {
        domain,
        type: required(pEnum(["A", "CNAME", "MX", "TXT"])),
        name: required(pString),
        value: required(pString),
        ttl: option(pNatural),
      }),
      remove: changes("Remove a record", { id: arg(pNatural), force: flag() }),
    }),
  }),
});

/** Commands with colons. */
const cronk = commands({
  "job:add": adds("Create a job", { name: arg(pString), command: required(pString), schedule: required(pString) }),
  "job:list": reads("List jobs", { paused: flag(), output: option(pEnum(["table", "json"])) }),
  "job:show": reads("Show a job", named),
  "job:pause": changes("Pause a job", named),
  "job:resume": changes("Resume a job", named),
  "job:trigger": changes("Run a job now", { ...named, wait: flag() }),
  "job:delete": changes("Delete a job", { ...named, force: flag({ short: "f" }) }),
  history: reads("List past runs", { job: option(pString), limit: option(pNatural), failed: flag() }),
});

/** No commands, and one positional. */
const linkr = interleave({
  url: arg(pString),
  depth: option(pNatural, { help: "How many levels to follow" }),
  workers: option(pNatural, { help: "How many requests at once" }),
  timeout: option(pNatural, { help: "Seconds to wait for a page" }),
  skip: options(pString, { help: "Leave out links that match" }),
  reporter: option(pEnum(["text", "json", "junit"])),
  outputFile: option(pString, { help: "The file for the report" }),
  external: flag({ negatable: true, default: true, help: "Check links to other sites" }),
  silent: flag(),
  verbose: flag({ short: "v" }),
  retries: option(pNatural),
});

const entry = { entry: arg(pNatural) };

/** Plain verbs. */
const spent = commands({
  add: adds("Record an expense", { amount: arg(pNatural), category: option(pString), note: option(pString) }),
  ls: reads("List expenses", {
    category: option(pString),
    since: option(pString),
    output: option(pEnum(["table", "csv", "json"])),
  }),
  get: reads("Show an expense", entry),
  modify: changes("Change an expense", { ...entry, amount: option(pNatural), category: option(pString) }),
  del: changes("Delete an expense", { ...entry, force: flag() }),
  summary: reads("Sum up the expenses", { month: option(pString), json: flag() }),
  import: adds("Read expenses from a file", { file: required(pString) }),
  categories: reads("List the categories", {}),
});

/** Singular nouns, and then verbs. */
const crew = commands({
  user: group("Manage users", {
    list: reads("List users", { team: option(pString), disabled: flag(), format: option(pEnum(["text", "json"])) }),
    invite: adds("Add a user", { email: required(pString), role: option(pEnum(["admin", "member"])) }),
    view: reads("Show a user", { email: arg(pString) }),
    suspend: changes("Disable a user", { email: arg(pString) }),
    remove: changes("Remove a user", { email: arg(pString), yes: flag() }),
  }),
  team: group("Manage teams", {
    list: reads("List teams", { format: option(pEnum(["text", "json"])) }),
    new: adds("Create a team", { name: required(pString), description: option(pString) }),
    remove: changes("Remove a team", named),
  }),
});

/** A few commands, each with many options. */
const sitekit = commands({
  init: adds("Create a site", { dir: arg(pString), template: option(pString) }),
  build: adds("Build the site", {
    dest: option(pString),
    drafts: flag(),
    minify: flag(),
    quiet: flag(),
    watch: flag(),
  }),
  serve: reads("Preview the site", { port: option(pNatural), host: option(pString), open: flag() }),
  publish: changes("Deploy the site", { env: option(pEnum(["staging", "production"])), dryRun: flag() }),
  clean: changes("Remove the built files", {}),
  validate: reads("Check the site for mistakes", { format: option(pEnum(["text", "json"])) }),
});

export const TOOLS: Record<string, Grammar<unknown>> = {
  ...{ jot, fleet, pakt, shrink, dbctl, desk, rolo, zonr, cronk, linkr },
  ...{ spent, crew, sitekit },
};
