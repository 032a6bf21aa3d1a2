#!/usr/bin/env bash
# Usage: ANTVERIFY=program run.sh [NAME ...]
# Runs each function test_* of tests/cli/test_NAME.sh in a shell and an empty folder of its own.
# A test stops at its first failing command. $ROOT is the source tree.
set -u
ROOT=$(cd "$(dirname "$0")/../.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

fail() {
    echo "$*"
    tail -n 20 out err 2>/dev/null
    exit 1
}

# expect STATUS ARG...: runs antverify, with its output in the files `out` and `err`.
expect() {
    local -i wanted=$1 status=0
    shift
    timeout 600 "$ANTVERIFY" "$@" >out 2>err || status=$?
    ((status == wanted)) || fail "antverify $*: status $status, not $wanted"
}

# has FILE TEXT, lacks FILE TEXT: the file holds the literal text, or does not.
has() { grep -qF -- "$2" "$1" || fail "$1 lacks: $2"; }
lacks() { ! grep -qF -- "$2" "$1" || fail "$1 holds: $2"; }

# count FILE TEXT N: just so many lines of the file hold the literal text.
count() { [ "$(grep -cF -- "$2" "$1")" = "$3" ] || fail "$1 does not have $3 lines with: $2"; }

# prints TEXT: standard output was exactly this.
prints() { [ "$(cat out)" = "$1" ] || fail "expected the output: $1"; }

# json FILE EXPRESSION: a Python expression in the parsed file `j` is true.
json() {
    python3 -c 'import json, sys
j = json.load(open(sys.argv[1], encoding="utf-8"))
sys.exit(not eval(sys.argv[2]))' "$1" "$2" || fail "$1: not true: $2"
}

declare -i passed=0 failed=0
scripts=("$ROOT"/tests/cli/test_*.sh)
(($# == 0)) || mapfile -t scripts < <(printf "$ROOT/tests/cli/test_%s.sh\n" "$@")
for script in "${scripts[@]}"; do
    for test in $(grep -oE '^test_[a-zA-Z0-9_]+' "$script"); do
        folder=$(mktemp -d "$scratch/XXXXXX")
        (set -e; cd "$folder"; source "$script"; "$test") </dev/null >"$folder.log" 2>&1
        if (($? == 0)); then
            passed+=1
        else
            failed+=1
            echo "FAILED ${script##*/}: $test"
            sed 's/^/    /' "$folder.log"
        fi
    done
done
echo "$passed passed, $failed failed"
((passed > 0 && failed == 0))
