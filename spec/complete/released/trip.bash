# The script of release 0.1.0, which users have installed.
_argriffle_trip() {
  local program=trip line
  [[ $1 == */* ]] && program=$1
  [[ $program == "~/"* ]] && program=$HOME/${program:2}
  COMPREPLY=()
  while IFS= read -r line; do
    case $line in
      word$'\t'*) line=${line#*$'\t'}; COMPREPLY+=("${line%%$'\t'*}") ;;
      file) compopt -o default ;;
      dir) compopt -o dirnames ;;
    esac
  done < <("$program" --argriffle-complete bash "${COMP_LINE:0:COMP_POINT}" "${2-}" 2>/dev/null </dev/null)
  if [[ ${COMPREPLY[0]-} == *[/=] ]]; then compopt -o nospace; fi
}
complete -F _argriffle_trip -- trip
