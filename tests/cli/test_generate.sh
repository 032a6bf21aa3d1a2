# generate: the card, its checks, and its way into compiled code.

# passes PROCESS [SELECTOR ...]: its card is in gen.card. Only a photon's limits are skipped.
passes() {
    expect 0 generate "$1" --output gen.card
    expect 0 run gen.card --points 2 --json gen.json "${@:2}"
    json gen.json 'all("the photon is kept hard" in s["reason"] for s in j["skipped"])'
}

test_the_card_is_readable() {
    expect 0 generate "u g > e+ e- u g"
    has out "norm    gs2^2/(4*N*(N^2 - 1))"
    count out "# Colour connection of " 3
    has out "term    -2 * if.D_g_gq(2;6,5) * TT([2], [56], tree(1, [2]; 3, 4, u([56])))"
    has out "term    2*CF * ii.A_qg_q(1,2;5) * tree([1], ux([2]); [3], [4], [6])"
}

test_each_kind_of_process_passes() {
    local process
    for process in "e+ e- > u u~ g" "e+ e- > u u~ u u~" "h > u u~ g g" "e- g > e- u u~" \
        "u e- > ve d g g" "e- u > e- g d d~ u" "g u > w+ d g" "u d > w+ d d" "g g > h u u~" \
        "u u~ > a a g" "a g > u u~ g" "g u > u w+ w-" "u s > d c h g" "u u > u u g"; do
        passes "$process"
        has out "no pole is left"
    done
}

test_three_partons_and_a_boson_have_their_finite_part_checked() {
    local process
    for process in "z > u u~ g" "a* g > u u~" "g u > w+ d" "g g > h g" "u u~ > h g"; do
        passes "$process"
        has out "closure/card/gen/"
    done
    expect 0 generate "u u~ > z g"
    sed 's|\*(1 - eps)||' out >wrong.card
    expect 1 run wrong.card 'closure/card/*'
}

test_with_leptons_the_eps_of_the_norm_is_still_checked() {
    expect 0 generate "u u~ > e+ e- g"
    sed 's|\*(1 - eps)||' out >plain.card
    expect 3 run plain.card --strict 'real/card/*'
    has out "the norm has no eps"
}

test_a_process_with_no_singular_limit() {
    passes "u u~ > w+ s c~"
    lacks gen.card "term  "
    lacks out "poles/"
}

# fails_its_poles SED: gen.card with that edit.
fails_its_poles() {
    sed "$1" gen.card >wrong.card
    ! cmp -s gen.card wrong.card || fail "no change by $1"
    expect 1 run wrong.card 'poles/card/*'
    has out "the poles do not cancel"
}

test_planted_faults_leave_poles() {
    passes "u d > e+ e- u d g" 'poles/card/*'
    fails_its_poles 's|-2 \* ff.A|-3 * ff.A|'
    fails_its_poles '/ii.A_qqb_g/d'
    fails_its_poles 's|TT(\[1\], \[2\],|TT([1], [5],|'
    fails_its_poles 's|2\*TF \* ii.E_qqp_q(1|2*CF * ii.E_qqp_q(1|'
    fails_its_poles 's|^norm    |&2*|'
    passes "u g > e+ e- u g" 'poles/card/*'
    has out "no pole is left of 3 terms, for any N and NF"
    fails_its_poles 's|tree(\[1\], ux(\[2\])|tree(ux([1]), u([2])|'
    fails_its_poles 's|if.D_g_gq|if.G_g_qqb|'
}

test_generated_processes_take_the_masses_of_the_card() {
    expect 0 generate "u u~ > e+ e- g g"
    printf 'sm.MZ = 95\nsm.WZ = 7\n' | cat out - >heavy.card
    expect 0 run heavy.card --strict 'poles/card/*' 'real/card/*'
}

test_a_w_between_generations() {
    local process
    for process in "u s~ > w+ g g" "e- c > ve d g g" "w+ > c b~ g g"; do
        passes "$process"
    done
    sed 's|sm.Vcb = 0.041|sm.Vcb = 0.5|' gen.card >own.card
    expect 0 run own.card --strict 'poles/card/*'
    sed 's|sm.Vcb = 0.041|sm.Vcb = 2|' gen.card >bad.card
    expect 2 run bad.card
    has err "is a CKM element"
}

# No built-in card has this decay, so the quark pairs of its pole sum are generated.
test_a_closed_card_gets_generated_partners() {
    sed 's|^process.*|process w+ > u s~ g g|' "$ROOT/data/cards/ee/three_jets_gg.card" >w.card
    expect 0 run w.card --strict 'poles/card/*'
    has out "for any N and NF"
}

test_the_built_in_cards_are_as_generated() {
    local card
    for card in $(grep -l "antverify generate" "$ROOT"/data/cards/*/*.card); do
        expect 0 generate "$(sed -n 's/^process //p' "$card")"
        grep -v '^points' "$card" | cmp -s - out || fail "$card is not what generate writes"
    done
    expect 0 run poles/dijet/u_g_to_u_g_g/u_g_to_u_g poles/dijet/u_ux_to_g_g_g
    count out "for any N and NF" 2
    lacks out "NF = 0"
}

test_the_checks_on_request() {
    local id=generated/dis/em_g_to_em_u_ux
    expect 0 run $id --points 2
    has out "limits and poles"
    echo 'if.D_g_qg(s, t, u, eps = 0) = -1/t' >wrong.ant
    expect 1 run $id --points 2 --formulas wrong.ant
    has out "collinear-2-4"
}

# The leptons follow a parton that a map removes, so the momenta must change places.
test_from_a_process_to_compiled_code() {
    local process="u g > u e+ e-"
    expect 0 generate "$process" --output dy.card
    expect 0 export dy.card --output dy.c
    cc -std=c99 -Wall -Wextra -Werror -shared -fPIC dy.c -o c.so -lm
    expect 0 check "$process" --real builtin --terms c.so:dy_check_terms --points 4 --strict

    process="u d~ > g e+ ve g"
    expect 0 generate "$process" --output w.card
    expect 0 export w.card --output w.f90
    gfortran -std=f2008 -Wall -Werror -shared -fPIC w.f90 -o f.so
    expect 0 check "$process" --real f.so:w_check_real --terms f.so:w_check_terms --points 4 --strict

    sed -i 's|-2 \* if.D_q_gg(1|-3 * if.D_q_gg(1|' w.card
    expect 0 export w.card --output w.c
    cc -shared -fPIC w.c -o wrong.so -lm
    expect 1 check "$process" --real wrong.so:w_check_real --terms wrong.so:w_check_terms --points 4
    has out "if.D_q_gg(1;6,3) by 2/3"
}

test_a_card_with_symbols_goes_to_check_too() {
    expect 0 export vjet/qqb_gg --name v --output v.c
    cc -shared -fPIC v.c -o v.so -lm
    expect 0 check "u u~ > z g g" --real builtin --terms v.so:v_u_ux_to_z_g_g_check_terms --points 4
}

# refused PROCESS MESSAGE
refused() {
    expect 2 generate "$1"
    has err "$2"
}

test_what_cannot_be_generated() {
    refused "g g > t t~ g" "massless partons"
    refused "e+ e- > u u~" "three partons or more"
    refused "u u~ > g g" "it is a Born process"
    refused "u u~ > a g" "it is a Born process"
    refused "g g > z g" "no tree-level diagram"
    refused "g g > g g g g g g" "too many"
    refused "u u~ > z g [QCD]" "real emission"
    expect 2 generate
    expect 2 generate u u~ ">" z g
    echo "process u u~ > z g" >mine.card
    expect 2 generate "u u~ > z g" --output mine.card
    has err "would replace"
}
