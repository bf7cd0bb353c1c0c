#!/usr/bin/env bash
# Runs the commands of docs/walk.md as they stand there. Usage: walk_test.sh MILKRUN PROJECT_FOLDER
set -euo pipefail
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
cd "$folder"
cp "$2"/scenarios/invoices/* .

while read -ra words; do
    "$1" "${words[@]:1}" >>results 2>>messages
done < <(grep -E '^ +milkrun ' "$2/docs/walk.md")

if grep warning messages; then exit 1; fi
grep 'Read storage for 12 retailers' results
grep 'Read the demand of 12 retailers from 72 lines' results
grep -q 'Kelby' week.html
