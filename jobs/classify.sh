#!/bin/bash
# Classifies the open cells of all three alphabets, cheapest first:
#
#     jobs/classify.sh DIR [SHARE [LONGEST [OPTION...]]]
#
# SHARE scales the budget of six core-hours, and is 1 unless it is given. LONGEST is the greatest
# length, and is 64. The options, such as -j 8, go to each command. Run it again to resume, and with
# a larger share to go further. See docs/results.md.
set -euo pipefail
folder=${1:?usage: jobs/classify.sh DIR [SHARE [LONGEST [OPTION...]]]}
share=${2:-1}
longest=${3:-64}
options=("${@:4}")
lcdlp=${LCDLP:-lcdlp}

# The shipped facts make good premises. The budget of a range counts the time of its cells so far.
awk -v longest="$longest" '!/^#/ && $2 <= longest' "$(dirname "$0")/classifications.txt" |
    "$lcdlp" classify /dev/stdin --budget 1e6 --out "$folder" "${options[@]}"
for seconds in 72 720 7200; do
    budget=$(awk -v seconds="$seconds" -v share="$share" 'BEGIN { print seconds * share }')
    for q in 4 3 2; do
        "$lcdlp" classify --q "$q" --n "2..$longest" --budget "$budget" --out "$folder" "${options[@]}"
    done
done
