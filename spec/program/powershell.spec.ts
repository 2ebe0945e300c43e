import { execFile } from "node:child_process";
import { writeFileSync } from "node:fs";
import { promisify } from "node:util";
import { completionScript } from "argriffle/docs";
import { expect } from "chai";
import { withTrip } from "../complete/trip.js";
import { inFolder } from "../support/helpers.js";
import { HOSTILE } from "../support/hostile.js";
import { bareEnv, needs } from "../support/programs.js";

// For each line, this presses Tab at the ^ or at the end. Where a line is to be run, `record` takes the program's place.
const DRIVER = `
trip --completion powershell | Out-String | Invoke-Expression
Get-Content -Raw others.ps1 | Invoke-Expression
Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'
$PSNativeCommandArgumentPassing = 'Legacy'
$results = foreach ($case in Get-Content -Raw cases.json | ConvertFrom-Json) {
  $line = $case.line.Replace('^', '')
  $global:LASTEXITCODE = 7
  $tab = TabExpansion2 $line ($case.line + '^').IndexOf('^')
  $status = $LASTEXITCODE
  $lines = @($tab.CompletionMatches | ForEach-Object {
    $line.Remove($tab.ReplacementIndex, $tab.ReplacementLength).Insert($tab.ReplacementIndex, $_.CompletionText)
  })
  $words = if ($case.run -and $lines) {
    & { $PSNativeCommandArgumentPassing = 'Standard'; Invoke-Expression ($lines[0] -replace '^trip', 'record') }
  }
  @{ lines = $lines; words = @($words); tips = @($tab.CompletionMatches | ForEach-Object ToolTip); status = $status }
}
$results | ConvertTo-Json -EscapeHandling EscapeNonAscii
`;

/** What is typed, and the words that the program is given after one Tab. */
const ROWS = [
  ["--city Sa", ["--city", "San Remo"]],
  ["--city sa", ["--city", "San Remo"]],
  ["--city=S", ["--city=San Remo"]],
  ['--city "San R', ["--city", "San Remo"]],
  ["--city 'San R'", ["--city", "San Remo"]],
  ['--city="Sa', ["--city=San Remo"]],
  ["--city San` R", ["--city", "San Remo"]],
  ["-cS", ["-cSan Remo"]],
  ["db:s", ["db:seed"]],
  ["db:seed --r", ["db:seed", "--release"]],
  ["--title '' --ci", ["--title", "", "--city"]],
  ["--ci^ Delft", ["--city", "Delft"]],
  ["--city ^ db:drop", ["--city", "San Remo", "db:drop"]],
  ["--days mon,t", ["--days", "mon,tue"]],
  ["--days=tue,", ["--days=tue,mon"]],
  ["--days 'mon,t", ["--days", "mon,tue"]],
  [`--title 'é "it''s"' --greeting `, ["--title", `é "it's"`, "--greeting", `to é "it's"`]],
  ['--title "a`"b’" --greeting ', ["--title", 'a"b’', "--greeting", 'to a"b’']],
  ["--title 1.10 --greeting ", ["--title", "1.10", "--greeting", "to 1.10"]],
  ["--file not", ["--file", "./notes one.txt"]],
  ["--file 'notes o", ["--file", "./notes one.txt"]],
  ["--file x", ["--file", "./x[1].txt"]],
  ["--file y", ["--file", "./y`z"]],
  ["--file=not", ["--file=notes one.txt"]],
  ["-fnot", ["-fnotes one.txt"]],
  ["--file=nest/i", ["--file=nest/inner.txt"]],
  ["--file $HOME/nest/i", ["--file", "HOME/nest/inner.txt"]],
  ["--skip:a,ne", ["--skip:a,nest/"]],
  ["'--skip:a,not", ["--skip:a,notes one.txt"]],
  ["--dry-run=f", ["--dry-run=false"]],
  ["--into n", ["--into", "./nest"]],
  ["--into=n", ["--into=nest/"]],
  ["--home ", ["--home", "HOME/a"]],
  ["--spaced ~", ["--spaced", "HOME/b $c"]],
  ...HOSTILE.map((text) => [`--odd ${text[0]}`, ["--odd", text]]),
  ["--odd=h:c", [`--odd=${HOSTILE[7]}`]],
];

/** Whole lines, and each line that Tab offers in turn. */
const OFFERS = {
  "keeps a completer's order": {
    "trip --release ": ["3.0", "10.1", "4/", "2.5"].map((one) => `trip --release ${one}`),
  },
  "offers no path where none is wanted": {
    "trip --title not": ["trip --title not"],
    "trip --into not": ["trip --into not"],
    "trip --days mon,not": ["trip --days mon,not"],
    "trip --title ": ["trip --title  "],
  },
  "finds the program wherever it stands, and behind a script such as npm installs": {
    "echo 1; ./bin/trip db:s": ["echo 1; ./bin/trip db:seed"],
    "& '~/bin/trip' db:s": ["& '~/bin/trip' db:seed"],
    "shim db:s": ["shim db:seed"],
    "shim --ci": ["shim --city"],
    "shim --city=D": ["shim --city=Delft"],
    "shim --city D": ["shim --city Delft"],
    "absent db:s": ["absent db:s"],
  },
  "evaluates nothing that is typed": {
    'trip --title "$(touch pwned)" --city D': ['trip --title "$(touch pwned)" --city Delft'],
    'trip --file "$(touch pwned)/x"': [],
  },
};

describe("completion in PowerShell", () => {
  needs("pwsh", "bash");
  inFolder({
    "notes one.txt": "",
    "x[1].txt": "",
    "y`z": "",
    "nest/inner.txt": "",
    "bin/shim.ps1": "$input | trip $args",
    "driver.ps1": DRIVER,
  });
  withTrip();
  const results = {};

  before(async () => {
    const names = ["shim", "absent", 'a\'b’; touch pwned; "$(touch pwned)"\ntouch pwned #'];
    const cases = [
      ...ROWS.map(([keys]) => ({ line: `trip ${keys}`, run: true })),
      ...["trip --odd", ...Object.values(OFFERS).flatMap(Object.keys)].map((line) => ({ line, run: false })),
    ];
    writeFileSync("others.ps1", names.map((name) => completionScript("powershell", { name })).join(""));
    writeFileSync("cases.json", JSON.stringify(cases));
    writeFileSync("bin/record", `#!/bin/sh\nprintf '%s\\n' "$@"\n`, { mode: 0o755 });
    const env = bareEnv({ POWERSHELL_TELEMETRY_OPTOUT: "1", POWERSHELL_UPDATECHECK: "Off" });
    const { stdout, stderr } = await promisify(execFile)("pwsh", ["-NoProfile", "-File", "driver.ps1"], { env });
    expect(stderr).to.equal("");
    for (const [i, result] of JSON.parse(stdout.replaceAll(process.cwd(), "HOME")).entries())
      results[cases[i].line] = result;
  });

  it("puts one well-quoted word on the line for each Tab", () => {
    expect(ROWS.map(([keys]) => [keys, results[`trip ${keys}`].words])).to.eql(ROWS);
  });

  it("shows descriptions", () => {
    expect(results["trip --odd"].tips).to.eql(["Holds $(touch pwned) `touch pwned` \\n: 'and' \"more\"", "Plain"]);
  });

  it("leaves the status of the last command alone", () => {
    expect(results["trip --odd"].status).to.equal(7);
  });

  for (const [title, lines] of Object.entries(OFFERS)) {
    it(title, () => {
      expect(Object.keys(lines).map((line) => results[line].lines)).to.eql(Object.values(lines));
    });
  }
});
