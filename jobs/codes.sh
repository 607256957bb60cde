#!/bin/bash
# Searches for the codes of the shipped table, from nothing:
#
#     jobs/codes.sh DIR [SHARE [OPTION...]]
#
# SHARE scales the budgets, and is 1 unless it is given. The options, such as -j 8, go to each search.
# Run it again to resume, and with a larger share to go further. See docs/results.md.
set -euo pipefail
folder=${1:?usage: jobs/codes.sh DIR [SHARE [OPTION...]]}
share=${2:-1}
options=("${@:3}")

search() {
    local budget
    budget=$(awk -v seconds="$3" -v share="$share" 'BEGIN { print seconds * share }')
    "${LCDLP:-lcdlp}" search --q "$1" --n "$2" --budget "$budget" --fresh --out "$folder" "${options[@]}"
}

# Long codes are built from short ones, and binary ones from quaternary ones.
search 4 2..48 1800
search 4 49..256 2400
search 3 2..48 1800
search 3 49..243 2400
search 2 2..48 1800
search 2 49..320 2400
