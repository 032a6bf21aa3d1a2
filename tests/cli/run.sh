#!/usr/bin/env bash
# Usage: ANTVERIFY=program run.sh [NAME ...]
# Runs each function test_* of tests/cli/test_NAME.sh in a shell and an empty folder of its own, one
# on each core. A test stops at its first failing command. $ROOT is the source tree.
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

run_test() {
    local folder=$scratch/${1##*/}-$2
    mkdir "$folder"
    (set -e; cd "$folder"; source "$1"; "$2") </dev/null >"$folder.log" 2>&1
    if (($? == 0)); then
        touch "$folder.passed"
    else
        { echo "FAILED ${1##*/}: $2"; sed 's/^/    /' "$folder.log"; } >"$folder.failed"
        cat "$folder.failed"
    fi
}

scripts=("$ROOT"/tests/cli/test_*.sh)
(($# == 0)) || mapfile -t scripts < <(printf "$ROOT/tests/cli/test_%s.sh\n" "$@")
declare -i started=0 cores=$(nproc)
for script in "${scripts[@]}"; do
    for test in $(grep -oE '^test_[a-zA-Z0-9_]+' "$script"); do
        ((started++ < cores)) || wait -n
        run_test "$script" "$test" &
    done
done
wait
declare -i passed=$(find "$scratch" -maxdepth 1 -name '*.passed' | wc -l)
echo "$passed passed, $((started - passed)) failed"
((passed > 0 && passed == started))
