#!/usr/bin/env bash
# Usage: layers.sh COMPILER [FLAG ...], from the top of the source tree.
# Checks that includes point one way, and that every header has a name and types of its own.
set -uo pipefail

# A file may include from its own layer and from those after it.
layers='verify/cli verify/library verify/checks verify/plugin verify/report
        limits/repair limits/integrated limits/exact limits/numeric limits/kinematics
        core/physics core/formulas core/compiler core/base'

# A line "FILE HEADER" for each include, except those of generated lists.
includes=$(grep -r --include='*.[ch]' '^ *# *include *"' core limits verify |
    sed -E 's/:[^"]*"([^"]*)".*/ \1/; / gen\//d' | sort)
headers=$(find core limits verify -name '*.h' | sort)

point_down() {
    awk -v layers="${layers//$'\n'/ }" '
        function rank(path, i) {
            for (i = split(layers, layer); i > 0 && index(path, layer[i] "/") != 1; i--);
            return path ~ /\.\.\// ? 0 : i
        }
        function refuse(why) { print $1 ": includes " $2 ", " why; refused = 1 }
        !rank($1) || !rank($2) { refuse("but one of them is in no layer"); next }
        rank($2) < rank($1) { refuse("from a layer above its own") }
        END { exit refused }' <<<"$includes"
}

# tsort names the folders of each loop.
form_no_cycle() { sed -E 's#/[^/ ]*( |$)#\1#g' <<<"$includes" | sort -u | tsort >/dev/null; }

have_their_own_names() {
    awk -F/ '$NF in seen { print $0 ": has the name of " seen[$NF]; twice = 1 }
             { seen[$NF] = $0 }
             END { exit twice }' <<<"$headers"
}

compile_together() { sed 's/.*/#include "&"/' <<<"$headers" | "$@" -Werror -fsyntax-only -x c -; }

status=0
for rule in point_down form_no_cycle have_their_own_names compile_together; do
    $rule "$@" >&2 || { echo "layers: the headers must ${rule//_/ }" >&2 && status=1; }
done
exit $status
