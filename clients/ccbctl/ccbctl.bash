# Bash completion for ccbctl. Commands and options come from its --help, names from the daemon.

_ccbctl() {
    local word previous='' command='' common=() arguments=0 words=''
    for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
        case $previous,$word in
        --panel,*) common+=(--panel "$word") ;;
        *,--session) common+=(--session) ;;
        *,-* | --fade-ms,*) ;;
        *) [[ -z $command ]] && command=$word || arguments=$((arguments + 1)) ;;
        esac
        previous=$word
    done

    case $3,$2,$command,$arguments in
    --panel,*) words=$("$1" "${common[@]}" status 2>/dev/null | sed -n 's/^\([^ :]*\):.*/\1/p') ;;
    --area,*) words=$("$1" "${common[@]}" status 2>/dev/null | sed -n 's/^  area  *\(.*\): .*/\1/p') ;;
    --align,*) words='auto left center right' ;;
    --size,*) words='auto large normal' ;;
    --bar-style,*) words='slim solid' ;;
    --scroll,*) words='auto none loop bounce' ;;
    *,-*,*,*) words=$("$1" ${command:+"$command"} --help 2>/dev/null | grep -o -- '--[a-z-]*') ;;
    *,,0) words=$("$1" --help | sed -n '1,/^subcommands:/Id; s/^  \([a-z][a-z]*\) .*/\1/p') ;;
    *,power,0) words='on off sleep' ;;
    *,output,1 | *,indicator,1) words='on off' ;;
    *,output,0 | *,indicator,0)
        words=$("$1" "${common[@]}" "$command" 2>/dev/null | sed 's/ [^ ]*$//') ;;
    *,image,* | *,screenshot,* | *,decode,* | *,map,*) compopt -o default ;;
    esac
    # Not compgen -W, which would expand what the daemon has sent.
    COMPREPLY=()
    while read -r -d ' ' word; do
        [[ -z $word || $word != "$2"* ]] || COMPREPLY+=("$(printf %q "$word")")
    done <<<"${words//$'\n'/ } "
}

complete -F _ccbctl ccbctl
