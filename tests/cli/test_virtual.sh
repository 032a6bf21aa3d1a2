# check --virtual: any Born, what is left of a failure, and the finite part.

# loop STATUS PROCESS LABEL [ARG...]
loop() {
    [ -e loops.so ] || cc -O1 -shared -fPIC "$ROOT/tests/cli/plugins/loops.c" -o loops.so -lm
    expect "$1" check "$2" --virtual loops.so --label "$3" "${@:4}"
}

test_heavy_quarks() {
    loop 0 "u u~ > t t~" 1 --scheme cdr
    has out "3 passed"
    has out "finite-part: no built-in one-loop amplitude"
    loop 0 "u u~ > b b~" 1 --scheme cdr --mass b=4.7 --set nf=4 --json report.json
    json report.json 'j["settings"]["nf"] == 4'
    loop 1 "u u~ > b b~" 1 --scheme cdr --mass b=4.7
    has out "its alpha_s runs with 5 flavours, not 4"
    loop 0 "t > b w+" 4 --scheme cdr
    loop 1 "t > b w+" 4 --set pole1=1e-6
    loop 1 "u u~ > t t~" 1 --set pole1=1.3333333333333333
    has out "left at 1/eps, no logarithm: 1.33333 = 1 CF"
    lacks out "cause:"
    loop 2 "b b~ > h" 6 --mass b=4.7
    has err "two massive beams"
}

test_the_born_chooses_the_colour_correlations() {
    loop 0 "u d > u d" 2 --scheme cdr
    lacks out "; for "
    loop 0 "u d > u d" 3 --scheme cdr
    has out "for the colour-singlet quark lines 1-3 2-4"
    loop 1 "u d > u d" 3 --set log13=0.5
    has out "left at 1/eps, colour CF, log(mu^2/s13)"
    # These are the poles of u d > u d, with a Born that is not that of identical quarks.
    loop 3 "u u > u u" 2
    has out "like no built-in tree"
    loop 1 "u u > u u" 2 --set pole1=1
    # Here the Born is the built-in one, so no other colour state excuses the poles.
    loop 1 "u d > u d" 2 --set singlet=1
    has out "the poles of other colour correlations"
}

test_without_a_tree_the_poles_vanish() {
    for born in 0 1; do
        loop 0 "g g > z z" 5 --set no_born=$born --scheme cdr
        loop 1 "g g > z z" 5 --set no_born=$born --set pole2=-0.01 --set pole1=0.01
        has out "0 passed, 2 failed"
    done
    loop 1 "g g > z z" 7
    # A massless b has no tree here, but its Yukawa coupling is the provider's to give.
    loop 0 "b b~ > h" 6
    loop 0 "b b~ > h" 6 --scheme cdr --set of_mu=4
    has out "an MS-bar Yukawa coupling"
    loop 1 "b b~ > h" 6 --scheme cdr --set of_mu=3
    loop 0 "u u~ > h" 6
}

test_a_cause_needs_the_numbers() {
    cause() { loop 1 "${@:2}" && has out "cause: $1"; }
    cause "these are the poles for N_F = 4, not 5" "g g > h" 7 --set nf=4
    cause "it is not renormalised" "g g > h" 7 --set pole1=7.6666666666666667
    cause "a factor 1 - eps" "u u~ > z" 6 --set pole1=2.6666666666666667
    loop 1 "g g > h" 7 --set pole1=0.5
    lacks out "cause:"
    loop 1 "u u~ > z" 6 --set pole2=1.3333333333333333
    has out "left at 1/eps^2: 1.33333 = 1 CF"
    lacks out "cause:"
}

test_the_finite_part_and_its_scheme() {
    loop 0 "u u~ > z" 6 --set finite=1
    has out "finite-part: the finite part is looked at only with --scheme"
    loop 0 "u u~ > z" 6 --scheme cdr --strict
    loop 0 "u u~ > z" 6 --scheme dred --set finite=1.3333333333333333
    loop 0 "g g > h" 7 --scheme cdr --strict
    loop 0 "g g > h" 7 --scheme dred --set finite=1
    cause() { loop 1 "${@:2}" && has out "$1"; }
    cause "it is in dimensional reduction" "u u~ > z" 6 --scheme cdr --set finite=1.3333333333333333
    cause "it is in CDR" "u u~ > z" 6 --scheme dred
    cause "exp(-eps gamma) in front" "u u~ > z" 6 --scheme cdr --set finite=2.1932454224643019
    cause "lacks the correction 5 CA - 3 CF" "g g > h" 7 --scheme cdr --set finite=-11
    cause "no change of scheme" "u u~ > e+ e-" 6 --scheme cdr --set shape=1e-5
    loop 1 "u u~ > z" 6 --scheme cdr --set finite=1e-6
    lacks out "cause:"
    loop 2 "u u~ > z" 6 --scheme fdr
}

test_the_dependence_on_the_scale() {
    loop 1 "u d > u d" 2 --scheme dred --set of_mu=-7.6666666666666667
    has out "lacks the logarithm of the renormalisation of alpha_s^2"
    loop 1 "u d > u d" 2 --scheme cdr --set of_mu=3.8333333333333333
    has out "a Born with alpha_s^3, not alpha_s^2"
    loop 1 "u d > u d" 2 --scheme cdr --set of_mu=1e-6
    has out "2 passed, 1 failed"
    lacks out "cause:"
}

test_orders() {
    expect 0 order "g g > t t~ h" "u d > u d h" "g g > b b~ h" "g g > z z" --scheme dred
    has out "IRregularisation DRED"
    [ "$(awk '/^Coupling/ { printf "%s", $3 }' out)" = 21032122 ] || fail "other powers were expected"
}
