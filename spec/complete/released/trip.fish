# The script of release 0.2.0, which users have installed.
function _argriffle_trip
  set -l words (commandline -opc)
  set -l typed (commandline -ct)
  set -l word (string unescape -- "$typed")
  set -l program trip
  string match -q -- '*/*' $words[1]; and set program (string replace -r -- '^~/' ~/ $words[1])
  type -q -- $program; or return
  set -l kept ''
  for line in ($program --argriffle-complete words $words[2..] "$word" 2>/dev/null </dev/null)
    set -l fields (string split -- \t $line)
    switch $fields[1]
      case keep
        set kept $fields[2]
      case word
        printf '%s%s\t%s\n' $kept $fields[2] "$fields[3]"
      case file dir
        set -l start (string replace -r -- '^(["\']?)'(string escape --style=regex -- "$kept") '$1' "$typed")
        for path in (complete -C "__argriffle_paths $start")
          if test $fields[1] = file; or string match -q -- '*/' $path
            printf '%s%s\n' $kept $path
          end
        end
    end
  end
end
complete -c trip -e
complete -c trip -f -a '(_argriffle_trip)'
