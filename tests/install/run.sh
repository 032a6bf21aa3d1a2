#!/usr/bin/env bash
# `make test-install`: builds and installs from a git clone and from a tarball, removes the source,
# and uses what was installed. It rebuilds the whole tree, so it is no part of `make test`.
# FROM="tarball" narrows it; SELECTOR narrows the suite that the installed program runs.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
trap 'echo "FAILED at line $LINENO: $BASH_COMMAND" >&2' ERR
set -o errtrace
unset MAKEFLAGS MAKELEVEL BUILD PREFIX DESTDIR
cc=${CC:-cc}

step() { echo "-- $*"; }

obtain_clone() { git clone --quiet "$root" "$1"; }

obtain_tarball() {
    mkdir "$1"
    tar -xzf "$(make -s -C "$root" dist BUILD="$scratch/dist")" -C "$1" --strip-components=1
    step "a tarball made from the tarball holds the same files"
    diff <(tar -tzf "$scratch"/dist/*.tar.gz | sort) <(tar -tzf "$1/$(make -s -C "$1" dist)" | sort)
}

# Installs in PREFIX by way of a staging folder, and tries `make uninstall` on a second copy.
install_from() {
    local -r source=$1 prefix=$2 stage="$scratch/a stage"
    make -s -C "$source" CC="$cc" install PREFIX="$prefix" DESTDIR="$stage" >/dev/null
    [ ! -e "$prefix" ]
    cp -a "$stage$prefix" "$prefix"
    make -s -C "$source" uninstall PREFIX="$prefix" DESTDIR="$stage"
    [ -z "$(find "$stage" ! -type d -o -name antverify)" ]
    rm -rf "$source" "$stage"
}

check_symbols() {
    local -r declared=$(grep -v ^typedef "$1/include/antverify.h" | grep -oE '\bant_[a-z_]+\(' |
        tr -d '(' | sort -u)
    diff <(echo "$declared") <(nm -g --defined-only "$1/lib/libantverify.a" | awk 'NF == 3 {print $3}' | sort)
    diff <(echo "$declared") <(nm -D --defined-only "$1/lib/libantverify.so" | awk '{print $3}' | sort)
}

check_manual() {
    groff -man -ww -Tascii -P-cbou "$1/share/man/man1/antverify.1" >manual 2>warnings
    [ ! -s warnings ]
    "$1/bin/antverify" eval --help | grep -oE -- '--[a-z]+' | while read -r option; do
        grep -q -- "$option" manual
    done
}

# Each example starts with a comment in which its commands are indented.
check_examples() {
    diff -r "$root/data/examples" "$1/share/antverify/examples"
    cp -r "$1/share/antverify/examples" examples
    for example in examples/*.{card,c,f90,py}; do
        sed -nE 's/^([#!]| \*)? {3,}((antverify|cc|gfortran|python3) )/\2/p' "$example" >commands
        grep -q antverify commands
        (cd examples && PATH=$1/bin:$PATH bash -e ../commands) >log 2>&1 || { tail -n 30 log; false; }
    done
}

# link COMPILER SOURCE [LIBRARY ...]: against the shared library, then the static one.
link() {
    local -r compiler=$1 source=$root/tests/install/$2
    shift 2
    $compiler -Wall -Werror "$source" -o dynamic $(pkg-config --cflags --libs antverify) "$@"
    $compiler "$source" -o static $(pkg-config --cflags --static --libs antverify |
        sed 's/-lantverify/-l:libantverify.a/')
    readelf -d dynamic >needs
    grep -q 'libantverify\.so\.0' needs
    readelf -d static >needs
    if grep libantverify needs; then false; fi
    ./dynamic
    ./static
}

use() {
    local -r prefix=$1
    export PKG_CONFIG_PATH=$prefix/lib/pkgconfig
    cd "$(mktemp -d "$scratch/elsewhere.XXXXXX")"
    step "the installed program runs the suite"
    "$prefix/bin/antverify" run ${SELECTOR:+"$SELECTOR"} >report || { tail -n 30 report; false; }
    tail -n 1 report
    [ "$("$prefix/bin/antverify" --version)" = "antverify $(pkg-config --modversion antverify)" ]
    step "exported names and the man page"
    check_symbols "$prefix"
    check_manual "$prefix"
    step "the examples, in a copy of their folder"
    check_examples "$prefix"
    step "C and Fortran programs, linked dynamically and statically"
    link "$cc -std=c99 -pedantic" user.c -lmpfr -lm
    link "${FC:-gfortran} -std=f2008" user.f90
}

for kind in ${FROM:-tarball clone}; do
    if [ "$kind" = clone ] && [ ! -e "$root/.git" ]; then
        step "skipping the clone: this tree is not a git repository"
        continue
    fi
    step "installing from a $kind"
    "obtain_$kind" "$scratch/source"
    if diff -rq -x .git -x build "$scratch/source" "$scratch/tested" &>/dev/null; then
        step "it holds the very files that were just installed and used"
        continue
    fi
    cp -aT "$scratch/source" "$scratch/tested"
    install_from "$scratch/source" "$scratch/$kind"
    use "$scratch/$kind"
done
echo "the installation works"
