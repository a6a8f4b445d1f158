# shellcheck shell=bash
# Completion of satfolio for Bash, and for Zsh after bashcompinit. The program supplies the words.

_satfolio() {
  local program=$1 word=$2 previous=$3 commands words=
  commands=$("$program" --help | sed -n 's/^\(Usage:\)\? *satfolio \[\?\([a-z]\+\).*/\2/p')
  case $previous in
    help) words=$commands ;;
    --engine | --engines | engines)
      words="auto $("$program" engines | sed -n 's/^\([a-z0-9-]\+\): .*/\1/p')"
      ;;
    --set)
      compopt -o nospace 2>/dev/null
      words=$("$program" engines |
        awk -F '[:=]' '/^[^ ]/ { engine = $1 } /^    / { print engine "." substr($1, 5) "=" }')
      ;;
    --format)
      if [[ ${COMP_WORDS[1]} == report ]]; then
        words="text html csv markdown latex svg"
      else
        words="dimacs paderborn icnf gcnf aiger expr col opb wbo wcnf lp mps"
      fi
      ;;
    --proof-format | --trimmed-format) words="drat drat-text sr sr-text rup lrat trace resolution" ;;
    *)
      if [[ $word == -* ]]; then
        words=$("$program" "$(grep -Fx -e "${COMP_WORDS[1]}" <<<"$commands" || echo solve)" --help |
          grep -o -e '--[a-z][a-z-]*')
      elif ((COMP_CWORD == 1)); then
        compopt -o filenames 2>/dev/null
        mapfile -t COMPREPLY < <(compgen -W "$commands" -f -- "$word")
        return
      fi
      ;;
  esac
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word" | sort -u)
}

complete -o default -F _satfolio satfolio
