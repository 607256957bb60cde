# shellcheck shell=bash
# Bash completion for lcdlp. Commands and options are read from its own help.
_lcdlp() {
    local program=${COMP_WORDS[0]} command=${COMP_WORDS[1]} word=${COMP_WORDS[COMP_CWORD]}
    local choices='' prefix=''
    case ${COMP_WORDS[COMP_CWORD - 1]} in
    --q) choices='2 3' ;;
    --certify) choices='all improvements none' ;;
    --launcher) choices='srun mpirun' ;;
    --view) choices='list grid cells ranges improvements differences summary comparison below' ;;
    --format)
        case $command in
        export) choices='lp vipr folder matrix gap magma sage' ;;
        table | bound) choices='text csv json markdown latex' ;;
        code) choices='text json jsonl' ;;
        *) choices='text json' ;;
        esac
        ;;
    --models | --model | --over)
        choices='counting gauss projection gauss-no-selector joint joint-gauss'
        choices+=' linear linear-split residual split'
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
