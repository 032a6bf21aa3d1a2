# Trees built by recursion: in eval and export, in cards, and as --real builtin.

TABLES=$ROOT/data/reference/trees

# matches TABLE: the output is the table's last column.
matches() {
    python3 -c 'import sys
got = [float(x) for x in open("out")]
wanted = [float(row.split()[-1]) for row in open(sys.argv[1]) if row[0] != "#"]
sys.exit(not (len(got) == len(wanted) and all(abs(a/b - 1) < 1e-10 for a, b in zip(got, wanted))))' "$1"
}

test_default_widths_are_zero_for_external_particles() {
    expect 0 eval "g g > t t~ g" --momenta "$TABLES/g_g_to_t_tx_g.txt"
    matches "$TABLES/g_g_to_t_tx_g.txt" || fail "g g > t t~ g"
    expect 0 eval "g g > t t~ g" --momenta "$TABLES/g_g_to_t_tx_g.txt" WT=1.5
    ! matches "$TABLES/g_g_to_t_tx_g.txt" || fail "WT is not used"
    expect 0 eval "u u~ > e+ e- g g" --momenta "$TABLES/u_ux_to_ep_em_g_g.txt"
    matches "$TABLES/u_ux_to_ep_em_g_g.txt" || fail "u u~ > e+ e- g g"
    expect 0 eval "u u~ > e+ e- g g" --momenta "$TABLES/u_ux_to_ep_em_g_g.txt" WZ=0
    ! matches "$TABLES/u_ux_to_ep_em_g_g.txt" || fail "WZ is not used"
}

test_a_top_quark_is_on_its_shell() {
    expect 2 eval "g g > t t~ g" --momenta "$TABLES/g_g_to_t_tx_g.txt" MT=170
    has err "its mass is 173, but MT is 170"
    printf 'BLOCK MASS\n 6 173.0\nDECAY 6 0.0\n' >param_card.dat
    expect 0 eval "21 21 > 6 -6 21 QED=0" --momenta "$TABLES/g_g_to_t_tx_g.txt" param_card.dat
    matches "$TABLES/g_g_to_t_tx_g.txt" || fail "with a parameter card"
    # No particle is massless, and one is at rest: 2 N m_t^2 (m_h^2 - 4 m_t^2) sqrt(2) GF.
    echo "500 0 0 0  250 0 0 180.47437491234  250 0 0 -180.47437491234" >decay.txt
    expect 0 eval "h > t t~" --momenta decay.txt --digits 6
    prints "385916"
    echo "250 0 0 180.474375  250 0 0 -180.474375  250 180.474375 0 0  250 -180.474375 0 0" >tops.txt
    expect 0 eval "t t~ > t t~" --momenta tops.txt
    cat >tops.lhe <<EOF
<LesHouchesEvents version="1.0">
<event>
4 1 1.0 100.0 0.0078 0.118
21 -1 0 0 501 502 0 0 250 250 0 0 9
21 -1 0 0 502 503 0 0 -250 250 0 0 9
6 1 1 2 501 0 200 0 0 250 150 0 9
-6 1 1 2 0 503 -200 0 0 250 150 0 9
</event>
</LesHouchesEvents>
EOF
    expect 2 eval "g g > t t~" --momenta tops.lhe
    has err "its mass is 150, but MT is 173"
    expect 0 eval "g g > t t~" --momenta tops.lhe MT=150
}

test_a_column_of_flags_names_no_top_quark() {
    printf '%s T\n' "1 0 0 1" "1 0 0 -1" "1 1 0 0" "1 -1 0 0" >flags.txt
    expect 0 eval "u d > u d" --momenta flags.txt alpha_s=1 --digits 6
    prints "350.919" # (4 pi)^2 20/9
}

test_an_exported_tree() {
    expect 0 export "e+ e- > t t~ g" WZ=0 --output tree.c
    cat >>tree.c <<EOF
#include <stdio.h>
int main(void) {
    for (double p[21], value;; printf("%.17g\n", value)) {
        for (int i = 0; i < 21; i++)
            if (scanf("%lf", p + i) != 1)
                return 0;
        ep_em_to_t_tx_g(p, &value);
    }
}
EOF
    cc tree.c -lm -o tree
    grep -v '^#' "$TABLES/ep_em_to_t_tx_g.txt" | ./tree >out
    matches "$TABLES/ep_em_to_t_tx_g.txt" || fail "the exported code differs"
}

# The plug-in has a photon alone, so the Z is made too heavy to matter.
test_a_tree_as_the_real_emission() {
    cc -O2 -shared -fPIC "$ROOT/tests/cli/plugins/dipoles.c" -o dipoles.so -lm
    export LEGS=lqlqg
    local -a check=(check "e- u > e- u g" --real builtin --subtraction dipoles.so:subtraction --points 6 alpha=0.01 sin2w=0.23)
    expect 1 "${check[@]}" MZ=1e9 --limit soft-5
    local norm
    norm=$(sed -n 's/.*add --norm //p' out)
    expect 0 "${check[@]}" MZ=1e9 --norm "$norm"
    expect 1 "${check[@]}" MZ=91 --norm "$norm" --limit soft-5
}

test_a_card_of_trees() {
    local card=$ROOT/data/examples/trees.card
    expect 0 run "$card" --points 4
    has out "norm*real is the matrix element, for any N"
    has out "no pole is left"
    sed 's|-2 \*|-3 *|' "$card" >wrong.card
    expect 1 run wrong.card --points 4
    has out "× 2/3"
    sed 's|(8\*|(16*|' "$card" >norm.card
    expect 1 run norm.card 'real/card/*'
    has out "norm*real is 1/2 times the matrix element"
}

test_poles_of_a_card_of_trees() {
    {
        printf 'process g g > g g g\nnorm gs2^3/(24*(N^2 - 1)^2)\nreal tree()\n'
        for labels in "3 4 5" "4 3 5" "5 3 4"; do
            read -r k a b <<<"$labels"
            echo "term -2*ii.F_gg_g(1,2;$k) * TT([1], [2], tree([1], [2]; [$a], [$b]))"
            echo "term -2*if.F_g_gg(1;$a,$b) * TT([1], [$a$b], tree([1], 2; g([$a$b]), $k))"
            echo "term -2*if.F_g_gg(2;$a,$b) * TT([2], [$a$b], tree(1, [2]; g([$a$b]), $k))"
            echo "term -2*ff.f($a,$k,$b) * TT([$a$k], [$k$b], tree(1, 2; g([$a$k]), g([$k$b])))"
        done
    } >gluons.card
    expect 0 run gluons.card 'real/card/*' 'poles/card/*' 'limits/card/*/soft-3' --points 2
    has out "no pole is left of 15 terms"
    sed -i '4s|TT(\[1\], \[2\]|TT([1], [4]|' gluons.card
    expect 1 run gluons.card 'poles/card/*'
}

# refused FACTOR MESSAGE
refused() {
    printf 'process u u~ > e+ e- g g\nreal tree()\nterm if.D_q_gg(1;5,6) * %s\n' "$1" >bad.card
    expect 2 run bad.card
    has err "bad.card:3: "
    has err "$2"
}

test_slips_in_a_tree() {
    refused 'tree()' "needs all 5 particles"
    refused 'tree([1], 2; 3, 4, [56])' "say which parton [56] is"
    refused 'tree([1], 2; 3, 4, u([56]))' "no tree-level diagram"
    refused 'tree([1], 2; 3, 4, t([56]))' "'t' in a tree"
    refused 'tree(1, 2; 3, 4, g([56]))' "here they are [1] 2 3 4 [56]"
    refused 'tree([1], 2, 3, 4, g([56]))' "before ';'"
    refused 'tree([1], 2; 3, 3, g([56]))' "twice"
    refused 'TT(2, 3, tree([1], 2; 3, 4, g([56])))' "two different partons"
    refused 'TT(2, 2, tree([1], 2; 3, 4, g([56])))' "two different partons"
}
