#!/usr/bin/env bash
# What only a real process shows: signals, pipes and resource limits.
# Usage: process_test.sh MILKRUN SCENARIOS_FOLDER SANITIZED(0|1)
set -u
milkrun=$1 scenario=$2/regional-grocer.yaml sanitized=$3
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
cd "$folder" || exit 1
failures=0

expect() {
    if [[ $2 != "$3" ]]; then
        echo "FAILED: $1: expected $2, got $3"
        failures=$((failures + 1))
    fi
}

timeout --preserve-status --signal=INT 2 "$milkrun" plan "$scenario" --iterations 1e12 -o plan.json >out 2>&1
expect "Ctrl-C exits" 130 $?
"$milkrun" check "$scenario" plan.json >out
expect "the interrupted plan checks" 0 $?

timeout --preserve-status --signal=TERM 2 "$milkrun" plan "$scenario" --iterations 1e12 -o term.json >out 2>&1
expect "SIGTERM exits" 143 $?
"$milkrun" check "$scenario" term.json >out
expect "the terminated plan checks" 0 $?

timeout --preserve-status --signal=INT 3 "$milkrun" schedule "$2/depot-rules.yaml" --iterations 1e12 -o week.json >out 2>&1
expect "Ctrl-C exits a schedule" 130 $?
"$milkrun" check "$2/depot-rules.yaml" week.json >out
expect "the interrupted schedule checks" 0 $?

for temporary in "" "$folder/absent" "$folder/plan.json"; do
    rm -f plan.xlsx
    TMPDIR=$temporary "$milkrun" plan "$scenario" --method mcrp -o plan.xlsx >out 2>&1
    "$milkrun" check "$scenario" plan.xlsx >out
    expect "a workbook is written with TMPDIR='$temporary'" 0 $?
done

chmod 640 term.json
((EUID != 0)) || chown 12:34 term.json
owned=$(stat -c '%u:%g %a' term.json)
"$milkrun" plan "$scenario" --method mcrp -o term.json >out 2>&1
expect "a replaced file keeps its owner and permissions" "$owned" "$(stat -c '%u:%g %a' term.json)"

cp plan.json earlier.json
(ulimit -f 8 && "$milkrun" plan "$scenario" --method mcrp -o plan.json >/dev/null 2>&1)
expect "a write that fails exits" 2 $?
timeout --foreground --signal=KILL 0.3 "$milkrun" plan "$scenario" --iterations 1e12 -o plan.json
cmp -s plan.json earlier.json
expect "earlier output survives a failed write and a kill" 0 $?
expect "no temporary file is left" "" "$(find . -name '.milkrun-*')"

"$milkrun" plan "$scenario" --method mcrp >/dev/full 2>out
expect "a full standard output exits" 2 $?
exec 3> >(true)
wait $!
"$milkrun" plan "$scenario" --method mcrp -o piped.json >&3 2>out
expect "a closed pipe exits" 2 $?
"$milkrun" check "$scenario" piped.json >out
expect "files are whole despite a closed pipe" 0 $?

if [[ $sanitized == 0 ]]; then # The sanitizers reserve terabytes of addresses.
    (ulimit -v 2000000 && "$milkrun" plan "$scenario" --set retailers.S001.demand=1e15 --set fleet.capacity=1 2>out)
    expect "an absurd demand is refused within 2 GB" "2 1" "$? $(grep -c limit out)"
    (ulimit -v 2000000 && "$milkrun" plan "$scenario" --set retailers.file=/dev/zero 2>out)
    expect "an endless table is refused within 2 GB" "2 1" "$? $(grep -c limit out)"
fi
exit $((failures > 0))
