# mk/layers.sh, on a small tree with one planted fault at a time.

# put FILE [LINE ...]
put() { mkdir -p "$(dirname "$1")" && printf '%s\n' '#pragma once' "${@:2}" >"$1"; }

layers() { bash "$ROOT/mk/layers.sh" cc -iquote . >out 2>err; }

sound_tree() {
    put core/base/text.h 'typedef char text_t;'
    put core/compiler/lang/expr.h '#include "core/base/text.h"'
    put core/compiler/emit/emit.h '#include "core/compiler/lang/expr.h"'
    put limits/exact/series.h '#include "core/compiler/emit/emit.h"'
    put verify/cli/command.h
    layers || fail "a sound tree is refused"
}

# refused TEXT FILE [LINE ...]
refused() {
    sound_tree
    put "${@:2}"
    ! layers || fail "$2 is accepted"
    has err "$1"
    rm "$2"
}

test_an_upward_include_is_refused() {
    refused 'limits/exact/scan.c: includes verify/cli/command.h, from a layer above' \
        limits/exact/scan.c '#include "verify/cli/command.h"'
    refused 'in no layer' core/base/text.c '#include "core/base/../../verify/cli/command.h"'
    refused 'in no layer' core/other/file.c '#include "core/base/text.h"'
}

test_folders_that_include_each_other_are_refused() {
    refused 'must form no cycle' core/compiler/lang/lexer.c '#include "core/compiler/emit/emit.h"'
    has err core/compiler/emit
}

test_a_name_with_two_meanings_is_refused() {
    refused 'verify/report/text.h: has the name of core/base/text.h' verify/report/text.h
    refused 'must compile together' verify/report/table.h 'typedef int text_t;'
}
