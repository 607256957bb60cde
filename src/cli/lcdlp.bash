# shellcheck shell=bash
# Bash completion for lcdlp. Commands, options and their values are read from its own help.

# The values of an option, whose help is a list of them, with remarks in parentheses.
_lcdlp_values() {
    "$1" "$2" --help 2>/dev/null | sed -n "/^  $3[ ,]/,/^  -/{/^      /p}" |
        tr '\n' ' ' | sed 's/([^)]*)//g; s/[,;]/ /g; s/\<or\>//g'
}

_lcdlp() {
    local program=${COMP_WORDS[0]} command=${COMP_WORDS[1]} word=${COMP_WORDS[COMP_CWORD]}
    local option=${COMP_WORDS[COMP_CWORD - 1]} choices='' prefix=''
    case $option in
    --q | --certify | --launcher | --view | --format)
        choices=$(_lcdlp_values "$program" "$command" "$option")
        ;;
    --models | --model | --over)
        # The help has only the common ones, and the refusal of an unknown one has all.
        choices="best $("$program" table --models '?' 2>&1 | sed 's/.* are //; s/,//g')"
        prefix=${word%"${word##*,}"}
        word=${word##*,}
        ;;
    *)
        if ((COMP_CWORD == 1)); then
            choices="$("$program" --help | sed -n 's/^  \([a-z]*\)  .*/\1/p') --help --version"
        elif [[ $word == -* ]]; then
            choices=$("$program" "$command" --help 2>/dev/null | sed -n 's/^  \(--[a-z-]*\).*/\1/p')
        fi
        ;;
    esac
    mapfile -t COMPREPLY < <(compgen -P "$prefix" -W "$choices" -- "$word")
}
complete -o default -F _lcdlp lcdlp
