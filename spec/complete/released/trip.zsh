# The script of release 0.2.0, which users have installed.
#compdef trip
_argriffle_trip() {
  local program=trip word=$PREFIX line item ret=1
  local -a fields closed open
  [[ $words[1] == */* ]] && program=${${(Q)words[1]}/#\~\//$HOME/}
  case $compstate[quote] in
    \') ;;
    \") word=${(Q)${:-\"$word\"}} ;;
    *) word=${(Q)word} ;;
  esac
  for line in "${(@f)$("$program" --argriffle-complete words "${(@Q)words[2,CURRENT-1]}" "$word" 2>/dev/null </dev/null)}"; do
    fields=("${(@ps:\t:)line}")
    case $fields[1] in
      keep) compset -P "${(b)fields[2]}" ;;
      word)
        item=${${fields[2]//\\/\\\\}//:/\\:}${fields[3]:+:${fields[3]//\\/\\\\}}
        if [[ $fields[2] == *[/=] ]]; then open+=("$item"); else closed+=("$item"); fi ;;
      file|dir)
        [[ $PREFIX == *(\$[\(\[\{]|\`)* ]] && continue
        if [[ $line == dir ]]; then _path_files -/; else _files; fi && ret=0 ;;
    esac
  done
  _describe argument closed -- open -S '' && ret=0
  return ret
}
if [[ $zsh_eval_context[-1] == loadautofunc ]]; then _argriffle_trip "$@"; else compdef _argriffle_trip trip; fi
