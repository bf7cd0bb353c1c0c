#!/usr/bin/env bash
# The man page names all that --help does. Usage: man_page_test.sh MILKRUN PAGE.gz
set -euo pipefail
milkrun=$1
roff=$(gzip -dc "$2")
page=$(sed -e 's/\\f[BIR]//g' -e 's/\\-/-/g' <<<"$roff")

expect() {
    grep -qF -- "$1" <<<"$page" || { echo "the man page lacks: $1" && exit 1; }
}

for section in NAME SYNOPSIS DESCRIPTION COMMANDS OPTIONS 'EXIT STATUS' EXAMPLES FILES 'SEE ALSO'; do
    expect ".SH $section"
done
expect "$("$milkrun" --version)"
expect '-o, --output FILE'
expect 'milkrun check SCENARIO PLAN_OR_SCHEDULE [OPTIONS]'
for command in $("$milkrun" --help | grep -oE '^  milkrun [a-z]+' | cut -d' ' -f4 | sort -u); do
    while read -r part; do
        expect "$part"
    done < <("$milkrun" "$command" --help | grep -oE -- '^  milkrun .*|--[a-z-]+')
done

if command -v groff >/dev/null; then
    warnings=$(groff -man -Tutf8 -ww -z <<<"$roff" 2>&1)
    [[ -z $warnings ]] || { echo "$warnings" && exit 1; }
fi
