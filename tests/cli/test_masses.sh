# Massive quarks and leptons, photons, and a real emission alone.

photons() { cc -O2 -shared -fPIC "$ROOT/tests/cli/plugins/photons.c" -o photons.so -lm; }

# exported PROCESS NAME [NAME=VALUE ...]: its tree as the function NAME, in NAME.o.
exported() {
    expect 0 export "$1" "${@:3}" --output "$2.c"
    cc -O1 -fPIC -c "$2.c" -D"$(grep -oE '^void [a-z_]+' "$2.c" | head -n 1 | cut -c 6-)=$2"
}

# dipoles MASSES CHARGES [FAULT]: dipoles.so, from born.o.
dipoles() {
    cc -O1 -shared -fPIC "$ROOT/tests/cli/plugins/massive.c" born.o -o dipoles.so -lm \
        -DMASSES="$1" -DCHARGES="$2" -DFAULT="${3:-NONE}"
}

FINAL='[2][3]=4*STRONG/3,[3][2]=4*STRONG/3'
INITIAL='[0][1]=4*STRONG/3,[1][0]=4*STRONG/3'
a='-STRONG/6' b='7*STRONG/6' c='STRONG/3'
ALL="{0,$a,$b,$c},{$a,0,$c,$b},{$b,$c,0,$a},{$c,$b,$a,0}"
TOPS=0,0,173,173

top_dipoles() { expect "$1" check "$2" --real builtin --terms dipoles.so:terms --points 8 "${@:3}"; }

test_photon_limits_are_skipped_without_qed() {
    photons
    local -a check=(check "e+ e- > u u~ a" --real photons.so:real_uu --subtraction photons.so:wrong_uu --points 4)
    expect 3 "${check[@]}"
    has out "photon-emission"
    has out "ep_em_to_u_ux_a/soft-5: the photon is kept hard and apart; --qed checks its limits"
    has out "11 skipped"
    expect 2 check "u u~ > mu+ mu- a" --real photons.so:real_mm --subtraction photons.so:wrong_mm
    has err "give --qed"
}

test_photon_limits_with_qed() {
    photons
    local -a uu=(check "e+ e- > u u~ a" --qed --points 8 --real photons.so:real_uu --subtraction)
    local -a mm=(check "u u~ > mu+ mu- a" --qed --points 8 --real photons.so:real_mm --subtraction)
    expect 0 "${uu[@]}" photons.so:right_uu --strict
    expect 0 "${mm[@]}" photons.so:right_mm --strict
    expect 1 "${uu[@]}" photons.so:wrong_uu
    has out "FAIL  soft-5 "
    expect 1 "${mm[@]}" photons.so:wrong_mm
    has out "pass  soft-5 "
    has out "FAIL  collinear-3-5"
}

test_a_photon_from_the_beams() {
    exported "u u~ > ve ve~" born
    dipoles 0,0,0,0 '[0][1]=4*ELECTRIC/9,[1][0]=4*ELECTRIC/9'
    top_dipoles 0 "u u~ > ve ve~ a" --qed --strict
    lacks out collinear-3-5
    dipoles 0,0,0,0 '[0][1]=4*ELECTRIC/9'
    top_dipoles 1 "u u~ > ve ve~ a" --qed
    has out "FAIL  collinear-2-5"
}

# A point file remembers --qed and the masses. Every value is 1.
judged() {
    expect 0 points "$@" --points 4 --output points.txt
    awk '!/^#/ { print $1, 1, 1 }' points.txt >values.txt
    expect "${STATUS:-0}" judge points.txt values.txt
}

test_point_files() {
    STATUS=3 judged "e+ e- > u u~ a"
    has out "soft-5: the photon is kept hard"
    judged "e+ e- > u u~ a" --qed
    has out "pass  soft-5 "
    lacks out "the photon is kept hard"
    judged "z > b b~ g a" --mass b=4.75
    has out "soft-5: the photon is kept hard"
    lacks out "collinear"
    awk '!/^#/ { for (i = 6; i <= 10; i += 4) if ((($i^2 - $(i+1)^2 - $(i+2)^2 - $(i+3)^2)/4.75^2 - 1)^2 > 1e-20) exit 1 }' points.txt ||
        fail "a b quark is off its mass shell"
}

test_a_photon_in_a_card() {
    cat >qed.card <<'CARD'
process e- u > e- u a
real    ff.A(3,5,4)
term    ff.A(3,5,4)
CARD
    expect 0 run qed.card --qed --points 4
    has out "pass  collinear-3-5"
    sed -i 's/^term .*/term 2*s(3,4)\/(s(3,5)*s(4,5)) @ ff(3,5,4)/' qed.card
    expect 1 run qed.card --qed --points 4
    has out "pass  soft-5 "
    has out "FAIL  collinear-3-5"
    has out "collinear-3-5 --qed --seed 1"
    printf 'process a* > u u~ g a\nreal ff.A(2,4,3)\nterm ff.A(2,4,3)\n' >qcd.card
    expect 3 run qcd.card --points 4 --strict
    has out "astar_to_u_ux_g_a/soft-5: the photon is kept hard"
}

test_a_photon_that_splits() {
    cat >split.card <<'CARD'
process a* u > u mu+ mu-
real    tree()
term    2*e2*(s(2,4)^2 + s(2,5)^2)/(s(4,5)*(s(2,4) + s(2,5))^2) @ if(2;4,5) * tree(1, [2]; 3, a([45]))
e2 = 1/8
sm.alpha = e2/(4*pi)
CARD
    expect 0 run split.card --qed --points 4 'limits/card/*_mum/collinear-4-5'
    sed -i 's/2\*e2/e2/' split.card
    expect 1 run split.card --qed --points 4 'limits/card/*_mum/collinear-4-5'
}

test_massive_dipoles_in_annihilation() {
    exported "e+ e- > t t~" born
    dipoles $TOPS "$FINAL"
    top_dipoles 0 "e+ e- > t t~ g" --strict
    lacks out "  collinear-"
    top_dipoles 0 "e+ e- > t t~ g" --strict --energy 350
    expect 0 check "e+ e- > t t~ g" --real builtin --subtraction dipoles.so:eikonal --points 8 --strict
    local fault
    for fault in NO_MASS_TERM:soft-5 POLE:resolved WINDOW:born-region MASSLESS_MAP:mapped-momenta; do
        dipoles $TOPS "$FINAL" "${fault%:*}"
        top_dipoles 1 "e+ e- > t t~ g"
        has out "FAIL  ${fault#*:} "
    done
}

test_massive_dipoles_with_beams() {
    exported "u u~ > t t~" born MT=4.75
    dipoles 0,0,4.75,4.75 "$ALL"
    top_dipoles 0 "u u~ > t t~ g" --mass t=4.75 --quasi-collinear --strict
    has out "12 passed"
    top_dipoles 1 "u u~ > t t~ g" --limit soft-5
    dipoles 0,0,4.75,4.75 "$ALL" SOFT_ONLY
    top_dipoles 0 "u u~ > t t~ g" MT=4.75 --limit 'soft-*'
    top_dipoles 1 "u u~ > t t~ g" MT=4.75 --quasi-collinear --limit 'quasi-*'
    has out "0 passed, 2 failed"
}

test_massive_beams() {
    local -a check=(check "t t~ > e+ e- g" --real builtin --subtraction dipoles.so:eikonal --points 8)
    exported "t t~ > e+ e-" born
    dipoles 173,173,0,0 "$INITIAL"
    expect 0 "${check[@]}" --strict
    dipoles 173,173,0,0 "$INITIAL" NO_MASS_TERM
    expect 1 "${check[@]}"
}

test_a_card_with_top_quarks() {
    local card=$ROOT/data/examples/top_pair.card
    expect 0 run "$card" --points 4 --mass t=172.4 --quasi-collinear
    has out "8 passed, 0 failed, 0 inconclusive, 2 skipped"
    has out "the poles are not checked: what is built in holds for massless"
    sed 's/ + 2\*sm.MT^2\/sij//' "$card" >bad.card
    expect 1 run bad.card --points 4 'limits/card/*/soft-5'
    sed 's/@ cdst/@ ff/' "$card" >bad.card
    expect 1 run bad.card --points 4
    has out "[35] is off its mass shell"
    sed 's/ t(\[35/ u([35/' "$card" >bad.card
    expect 2 run bad.card
    has err "a massive one keeps its flavour"
    sed 's/(1 + z + /(2 + /' "$card" >bad.card
    expect 0 run bad.card --points 4
    expect 1 run bad.card --points 4 --quasi-collinear
    has out "FAIL  quasi-collinear-3-5"
}

# The real emission is that of a vector current, over its Born.
test_a_decay_into_massive_quarks() {
    cat >b.card <<'CARD'
process a* > b b~ g
real    eikonal(2,4,3) + (s(2,4)/s(3,4) + s(3,4)/s(2,4))/(Q2 + 2*sm.MB^2)
term    dipole(2,4,3) @ cdst(2,4,3)
term    dipole(3,4,2) @ cdst(3,4,2)
eikonal(sij, sjk, sik) = 2*sik/(sij*sjk) - 2*sm.MB^2*(1/sij^2 + 1/sjk^2)
CARD
    sed -n '/^# The emitter/,$s/sm.MT/sm.MB/; /^# The emitter/,$p' "$ROOT/data/examples/top_pair.card" >>b.card
    expect 0 run b.card --mass b=4.75 --points 4 --quasi-collinear
    has out "pass  quasi-collinear-2-4"
    lacks out "  collinear-"
    sed -i 's/- 2\*sm.MB^2\*(1/- sm.MB^2*(1/' b.card
    echo "sm.MB = 4.75" >>b.card
    expect 1 run b.card --points 4 'limits/card/*/soft-4'
    expect 2 run b.card --mass b=4
    has err "the card sets sm.MB itself"
}

test_trees_with_a_massive_bottom_quark() {
    exported "e+ e- > b b~" born --mass b=4.7
    dipoles 0,0,4.7,4.7 "$FINAL"
    top_dipoles 0 "e+ e- > b b~ g" --mass b=4.7 --strict
    dipoles 0,0,4.7,4.7 "$FINAL" NO_MASS_TERM
    top_dipoles 1 "e+ e- > b b~ g" --mass b=4.7
    exported "e+ e- > b b~" born --mass b=0.01
    dipoles 0,0,0.01,0.01 "$FINAL" NO_MASS_TERM
    top_dipoles 3 "e+ e- > b b~ g" --mass b=0.01 --strict
    has out "mass-terms: terms in m^2/s are below the tolerance"
}

# 4.7 is no double, and the card's lines have it by another name.
test_a_mass_is_the_same_number_on_lines_and_in_momenta() {
    sed 's/sm.MT/mb/g; s/t t~/b b~/; s/ t(\[/ b([/; s/tx(/bx(/' "$ROOT/data/examples/top_pair.card" >b.card
    printf '%s\n' 'mb = 4.7' 'sm.MB = mb' >>b.card
    expect 0 run b.card --points 4 'limits/card/*' 'real/card/*'
    expect 0 export b.card
    sed -i 's/^mb = 4.7/mb = 14\/3/' b.card
    expect 2 run b.card
    has err "at most 15 decimal digits"
    expect 0 run "$ROOT/data/examples/top_pair.card" --mass t=172.3 --points 4 'limits/card/*'
}

test_exported_terms_keep_heavy_quarks_in_their_places() {
    expect 0 export "$ROOT/data/examples/top_pair.card" --output top.c
    cc -O1 -shared -fPIC top.c -o top.so -lm
    expect 0 check "e+ e- > t t~ g" --real top.so:top_pair_check_real \
        --terms top.so:top_pair_check_terms --points 4
}

test_an_external_w_radiates() {
    cat >w.card <<'CARD'
process u d~ > w+ z a
real    tree()
term    (-sm.g2(0)*square(1,2,3,5)) @ ii(1,2;5) * tree([1], [2]; [3], [4])
square(p1, p2, p3, p4) = dot(J, J)
    where J = p3/dot(p3, p4) - 2/3*p1/dot(p1, p4) - 1/3*p2/dot(p2, p4)
sm.g2(alpha) = 0.095
sm.qed = 1
CARD
    expect 0 run w.card --points 4 'limits/card/*/soft-5'
    sed -i 's/2\/3\*p1/p1/; s/ - 1\/3\*p2.*//' w.card
    expect 1 run w.card --points 4 'limits/card/*/soft-5'
}

test_a_card_keeps_its_own_width() {
    expect 0 generate "e+ e- > z u u~ g" --output z.card
    grep -v '^sm.WZ' z.card >bare.card
    expect 1 run bare.card --points 4 'limits/card/*/resolved'
    echo 'sm.WZ = 2.5' >>bare.card
    expect 0 run bare.card --points 4 'limits/card/*/resolved' 'real/card/*'
}

test_missing_sectors_are_listed() {
    expect 0 points "e+ e- > t t~ g g" --order nnlo --points 4 --output points.txt
    awk '!/^#/ { print $1, 1, 1 }' points.txt >values.txt
    expect 0 judge points.txt values.txt
    has out "rates-soft-5-6: strongly ordered limits are not searched"
}

test_what_is_refused() {
    refused() { expect 2 "${@:2}" && has err "$1"; }
    refused "antennae are for massless" check "a* > t t~ g" --energy 500 --real builtin --terms builtin
    refused "knows QCD alone" check "g g > t t~" --virtual x.so:f --qed
    refused "'u' takes no mass here" points "z > u u~ g" --mass u=1
    refused "'b' takes no mass here" points "z > u u~ g" --mass b=1
    refused "cannot meet a space-like boson" points "a* b > b g" --mass b=4.75
    refused "two massive beams" points "e+ e- > z a" --mass e=0.000511 --qed
    refused "no quasi-collinear limit" check "u u~ > z g" --quasi-collinear --real builtin --terms builtin
    refused "an incoming t fixes" check "t > b w+ g" --mass b=4.75 --quasi-collinear --real x.so:f --terms x.so:g
    refused "no card of your own" run "$ROOT/data/examples/top_pair.card" --mass b=4.75
    refused "--mass takes t, b, c" run "$ROOT/data/examples/top_pair.card" --mass z=90
    refused "your own --real alone" check "u u~ > z g" --real builtin
}

test_a_real_emission_alone() {
    exported "u u~ > e+ e- g g" tree
    cc -shared -fPIC "$ROOT/tests/cli/plugins/alone.c" tree.o -o alone.so -lm
    alone() { expect "$1" check "u u~ > e+ e- g g" --points "${POINTS:-8}" --real "alone.so:$2" "${@:4}" && has out "$3"; }
    alone 0 tree "near 14 of 14 limits" --json report.json
    json report.json 'j["checks"][0]["id"] == "real/plugin/u_ux_to_ep_em_g_g/tree"'
    alone 0 cut_off "real is the tree"
    alone 1 twice "the symmetry factor of identical particles, 1/2, is missing"
    alone 0 twice "real is the tree" --norm 2
    alone 1 summed "spins, 1/4, is missing, and the average over incoming colours, 1/9, is missing"
    alone 1 coupling "if it is a coupling"
    alone 0 coupling "real is the tree" alpha_s=0.13
    alone 1 tree "real/tree is no constant" WZ=2.4
    alone 1 finite_part "a resolved one"
    alone 1 deep "collinear-1-5"
    POINTS=32 alone 1 corner "it is 1.001 at this point"
    alone 1 sporadic "by up to 0.5"
    alone 3 cut "zero, as if cut"
    alone 3 undefined "not finite"
}
