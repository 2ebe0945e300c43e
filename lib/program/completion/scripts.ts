// The completion scripts.
// Users install these scripts and keep them, so they know nothing of a grammar. They ask the program, by the protocol
// in docs/help.md, and pass what is typed and what is offered only as quoted arguments.

import { inert } from "../../render/terminal.js";
import { QUERY, SHELLS, type Shell } from "../../words/builtins.js";
import { quoted } from "../../words/quoting.js";
import { quotedForPowerShell } from "./powershell.js";

/**
 * bash 3.2 has no `compopt`, so there it is told once to add no space, and the program adds spaces and lists paths.
 * Before 4.3, `COMP_POINT` counts bytes, and before 4.4 candidates are always sorted.
 */
const bash = (name: string, fn: string): string => `${fn}_mode=$([[ $(type -t compopt) == builtin ]] || echo nospace)
${fn}() {
  local program=${quoted(name)} line anycase=
  [[ $(bind -v 2>/dev/null) == *"completion-ignore-case on"* ]] && anycase=anycase
  [[ $1 == */* ]] && program=$1
  [[ $1 == "~/"* ]] && program=$HOME\${1:1}
  COMPREPLY=()
  while IFS= read -r line; do
    case $line in
      word$'\\t'*) line=\${line#*$'\\t'}; COMPREPLY+=("\${line%%$'\\t'*}") ;;
      file) compopt -o default ;;
      dir) compopt -o dirnames ;;
    esac
  done < <([[ $BASH_VERSION == [34].[012]* ]] && LC_ALL=C
    "$program" ${QUERY} bash "\${COMP_LINE:0:COMP_POINT}" "\${2-}" $${fn}_mode $anycase 2>/dev/null </dev/null)
  [[ \${COMPREPLY[0]-} ]] && compopt -o nosort 2>/dev/null
  if [[ ! $${fn}_mode && \${COMPREPLY[0]-} == *[/=] ]]; then compopt -o nospace; fi
}
complete \${${fn}_mode:+-onospace} -F ${fn} -- ${quoted(name)}
`;

/**
 * `_files` would run a substitution in the path, so a path that holds one is not completed. Candidates are added one by
 * one, because `_describe` would regroup them by their help, and quote the `~` of a path.
 */
const zsh = (name: string, fn: string): string => `#compdef ${inert(name)}
${fn}() {
  local program=${quoted(name)} word=$PREFIX line value help width=0 ret=1
  local -a fields found matcher lines expl flags shown
  [[ $words[1] == */* ]] && program=\${\${(Q)words[1]}/#\\~\\//$HOME/}
  case $compstate[quote] in
    \\') ;;
    \\") word=\${(Q)\${:-\\"$word\\"}} ;;
    *) word=\${(Q)word} ;;
  esac
  for line in "\${(@f)$("$program" ${QUERY} anycase "\${(@Q)words[2,CURRENT-1]}" "$word" 2>/dev/null </dev/null)}"; do
    fields=("\${(@ps:\\t:)line}")
    case $fields[1] in
      keep) compset -P "\${(b)fields[2]}" ;;
      anycase) matcher=(-M 'm:{a-zA-Z}={A-Za-z} m:_=- m:=-') ;;
      word)
        found+=("$fields[2]" "$fields[3]")
        (( $#fields[2] > width )) && width=$#fields[2]
        [[ $fields[3] ]] && lines=(-l) ;;
      file|dir)
        [[ $PREFIX == *(\\$[\\(\\[\\{]|\\\`)* ]] && continue
        if [[ $line == dir ]]; then _path_files -/; else _files; fi && ret=0 ;;
    esac
  done
  _description -V values expl argument
  for value help in "$found[@]"; do
    flags=($matcher $lines) shown=("$value")
    [[ $help ]] && shown=("\${\${:-\${(mr:width:)value}  -- $help}[1,COLUMNS-2]}")
    [[ $value == *[/=] ]] && flags+=(-S '')
    [[ $value == '~/'* && ! $compstate[quote] ]] && flags+=(-Q) value='~'\${(q)value#?}
    compadd "$expl[@]" "$flags[@]" -d shown -- "$value" && ret=0
  done
  return ret
}
if [[ $zsh_eval_context[-1] == loadautofunc ]]; then ${fn} "$@"; else compdef ${fn} ${quoted(name)}; fi
`;

/** Paths come from completing a command that has no completions of its own. */
const fish = (name: string, fn: string): string => `function ${fn}
  set -l words (commandline -opc)
  set -l typed (commandline -ct)
  set -l word (string unescape -- "$typed")
  set -l program ${quoted(name)}
  string match -q -- '*/*' $words[1]; and set program (string replace -r -- '^~/' ~/ $words[1])
  type -q -- $program; or return
  set -l kept ''
  for line in ($program ${QUERY} anycase $words[2..] "$word" 2>/dev/null </dev/null)
    set -l fields (string split -- \\t $line)
    switch $fields[1]
      case keep
        set kept $fields[2]
      case word
        printf '%s%s\\t%s\\n' $kept $fields[2] "$fields[3]"
      case file dir
        set -l start (string replace -r -- '^(["\\']?)'(string escape --style=regex -- "$kept") '$1' "$typed")
        for path in (complete -C "__argriffle_paths $start")
          if test $fields[1] = file; or string match -q -- '*/' $path
            printf '%s%s\\n' $kept $path
          end
        end
    end
  end
end
complete -c ${quoted(name)} -e
complete -c ${quoted(name)} -f -k -a '(${fn})'
`;

/** Nushell has one completer for all programs, so this one hands the others on to the one before it. */
const nushell = (name: string): string => {
  const quote = `"${name.replace(/[^\w.-]/gu, (other) => `\\u{${other.codePointAt(0)?.toString(16)}}`)}"`;
  return `$env.config.completions.external.enable = true
$env.config.completions.external.completer = do {|before| {|spans| if ($spans.0 | path basename) == ${quote} {
  let words = $spans | skip 1 | each { str replace -r \`^(-[^=]*=)?['"\\x60](.*?)['"\\x60]?$\` '$1$2' }
  let program = if $spans.0 starts-with '~' { $spans.0 | path expand } else { $spans.0 }
  let rows = '' | ^$program ${QUERY} anycase ...$words | complete | get stdout | lines | each { split row "\\t" }
  let kept = $rows | where $it.0 == keep | each { get 1 } | str join
  let start = $words | last | str substring ($kept | str length)..
  let paths = $rows | where $it.0 in [file dir] | each {|kind|
    let folder = $start | str replace -r '[^/]*$' ''
    try { ls -as ($folder + . | path expand) } catch { [] } | where $kind.0 == file or type == dir
    | each { [word ($folder + $in.name + (if $in.type == dir { '/' } else { '' })) ''] }
    | where $it.1 starts-with $start and ($start != $folder or not ($it.1 starts-with ($folder + .)))
  } | flatten
  $rows | where $it.0 == word | append $paths | each {|row|
    let value = $kept + $row.1
    {value: (if $value =~ '^[\\w%+,./:=@~-]+$' { $value } else { $value | str replace -r '^~/' ('~' | path expand -n | $in + /) | to nuon }), description: $row.2}
  }
} else if $before != null { do $before $spans } } } $env.config.completions.external.completer?
`;
};

/**
 * The query and the reply are in Base64, because on Windows arguments may pass through cmd.exe, and output through a code
 * page. Given no candidate, PowerShell would offer paths, so it is given the word as it stands. Its own paths
 * have their wildcards escaped for cmdlets, which a program would not undo.
 */
const powershell = (name: string): string => {
  const names = ["", ".cmd", ".exe", ".ps1"].map((extension) => quotedForPowerShell(name + extension));
  return `Register-ArgumentCompleter -Native -CommandName ${names.join(", ")} -ScriptBlock {
  param($word, $command, $cursor)
  $typed = @($command.CommandElements.Extent | Where-Object StartOffset -lt $cursor)
  $words = @($typed | Select-Object -Skip 1 | ForEach-Object Text)
  if ($typed[-1].EndOffset -lt $cursor) { $words += '' }
  $utf8 = [Text.Encoding]::UTF8
  $query = [Convert]::ToBase64String($utf8.GetBytes($words -join [char]0))
  $status = Get-Variable LASTEXITCODE -Scope Global -ValueOnly -ErrorAction Ignore
  $reply = try {
    $utf8.GetString([Convert]::FromBase64String(('' | & $command.GetCommandName() ${QUERY} powershell $query 2>$null)))
  } catch { '' }
  $global:LASTEXITCODE = $status
  $kept = ''
  $found = foreach ($line in $reply.Split([char]10)) {
    $kind, $value, $help, $null = $line.Split([char]9)
    if ($kind -eq 'keep') { $kept = $value }
    if ($kind -eq 'word') {
      [Management.Automation.CompletionResult]::new($value, $value, 'ParameterValue', $(if ($help) { $help } else { $value }))
    }
    if ($kind -in 'file', 'dir') {
      [Management.Automation.CompletionCompleters]::CompleteFilename($word) |
        Where-Object { $kind -eq 'file' -or $_.ResultType -eq 'ProviderContainer' } |
        ForEach-Object {
          $literal = $_.CompletionText -replace "(?<=^'.*)\\x60([][*?\\x60])", '$1'
          [Management.Automation.CompletionResult]::new($literal, $_.ListItemText, $_.ResultType, $_.ToolTip)
        }
    }
  }
  if ($found) { $found } else { $words[-1].Substring($kept.Length).PadRight(1) }
}
`;
};

const SCRIPTS = { bash, zsh, fish, nushell, powershell };

/** A script that makes `shell` complete the command `name`, by asking the program. The program must use `start` or `main`. */
export function completionScript(shell: Shell, { name }: { readonly name: string }): string {
  if (!SHELLS.includes(shell)) throw new TypeError(`the shell is one of ${SHELLS.join(", ")}`);
  if (!name || typeof name !== "string") throw new TypeError("completionScript needs the program's name");
  return scriptFor(shell, name);
}

/** The same, for a shell and a name that are known to be valid. */
export function scriptFor(shell: Shell, name: string): string {
  return SCRIPTS[shell](name, `_argriffle_${name.replace(/[^a-z\d]/gi, (other) => `_${other.charCodeAt(0)}_`)}`);
}
