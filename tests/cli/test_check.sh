# antverify check, on plug-ins that are compiled here with no header of ours.

# build NAME: makes NAME.so from tests/cli/plugins/NAME.c.
build() { cc -O2 -shared -fPIC "$ROOT/tests/cli/plugins/$1.c" -o "$1.so" -lm; }

# quirk STATUS SUBTRACTION [ARG...]
quirk() { expect "$1" check "a* > u u~ g" --real quirks.so:real --subtraction "quirks.so:$2" "${@:3}"; }

# dipoles STATUS PROCESS [ARG...], terms STATUS PROCESS [ARG...]
dipoles() { expect "$1" check "$2" --real dipoles.so:real --subtraction dipoles.so:subtraction "${@:3}"; }
terms() { expect "$1" check "$2" --real dipoles.so:real --terms dipoles.so:terms --points 12 "${@:3}"; }

test_fortran_example() {
    gfortran -O2 -shared -fPIC "$ROOT/data/examples/dipoles.f90" -o dipoles.so
    expect 0 check "e+ e- > u u~ g" --real dipoles.so:ee_real --subtraction dipoles.so:ee_dipoles
    expect 0 check "e+ e- > u u~ g" --real dipoles.so:EE_REAL --terms dipoles.so:ee_terms_
    expect 0 check "u u~ > e+ e- g" --real dipoles.so:dy_real --subtraction dipoles.so:dy_dipoles
    sed 's/mapped(:, :, n) = q/&; values(n) = values(n)*n/' "$ROOT/data/examples/dipoles.f90" >wrong.f90
    gfortran -shared -fPIC wrong.f90 -o wrong.so
    expect 1 check "e+ e- > u u~ g" --real wrong.so:ee_real --terms wrong.so:ee_terms --points 8
    has out "repair: multiply term 2 D(45,3) by 1/2 (confirmed"
    expect 2 check "e+ e- > u u~ g" --real dipoles.so:born --terms dipoles.so:ee_terms
    has err "did you mean '__catani_seymour_MOD_born'"
}

test_quadruple_precision_sees_what_double_cannot() {
    local -a flags=(-O2 -freal-8-real-16 -shared -fPIC)
    gfortran "${flags[@]}" "$ROOT/data/examples/dipoles.f90" -o right.so
    expect 0 check "e+ e- > u u~ g" --real right.so:ee_real --terms right.so:ee_terms --quad --points 6
    sed 's/value = sum(values)/&*(1 + 1d-11)/' "$ROOT/data/examples/dipoles.f90" >wrong.f90
    gfortran "${flags[@]}" wrong.f90 -o wrong.so
    expect 1 check "e+ e- > u u~ g" --real wrong.so:ee_real --subtraction wrong.so:ee_dipoles --quad --points 6
    has out "1 + 1.0e-11"
}

test_card_example() {
    expect 0 run "$ROOT/data/examples/own_antenna.card" 'limits/card/*' --points 4
    sed 's|= 2\*sik/|= 3*sik/|' "$ROOT/data/examples/own_antenna.card" >wrong.card
    expect 1 run wrong.card 'limits/card/*/soft-4' --points 4
}

test_dipoles_pass_in_every_crossing() {
    build dipoles
    export JET_CUT=1e-3
    LEGS=llqqg dipoles 0 "e+ e- > u u~ g" --points 8
    LEGS=qqvg dipoles 0 "u u~ > z g" --points 8
    LEGS=qgvq dipoles 0 "u g > z u" --points 8
    LEGS=lqlqg dipoles 0 "e- u > e- u g" --points 8
    LEGS=lglqq dipoles 0 "e- g > e- u u~" --points 8
    LEGS=qgllqg NORM=1e-100 dipoles 0 "u g > e+ e- u g" --points 12 --json report.json
    json report.json 'all(c["id"].startswith("limits/plugin/u_g_to_ep_em_u_g/") for c in j["checks"])'
    LEGS=llqqgg ALPHA=1e-3 CUT_OFF=1e-9 dipoles 0 "e+ e- > u u~ g g" --points 12
    LEGS=qqllg dipoles 0 "u u~ > e+ e- g" --points 8 --boost 1
}

test_a_high_cut_off_leaves_enough_to_judge() {
    build dipoles
    export LEGS=qqllgg JET_CUT=1e-3 CUT_OFF=1e-6
    dipoles 0 "u u~ > e+ e- g g" --limit collinear-1-5
    FAULT=1e-6 dipoles 1 "u u~ > e+ e- g g" --limit collinear-1-5
}

test_right_code_passes() {
    build quirks
    for name in good fks logarithms cut_off cut_off_terms regulated; do quirk 0 $name; done
}

test_wrong_code_fails() {
    build quirks
    for name in too_large one_term one_region wrong_deep_down too_logarithmic zero; do quirk 1 $name; done
    quirk 1 one_limit --json report.json
    json report.json '[c["limit"] for c in j["checks"] if c["verdict"] != "pass"] == ["collinear-2-4"]'
    quirk 1 lacks_a_term
    has out "only the real part is singular"
    quirk 1 spurious
    has out "only the subtraction is singular"
    quirk 1 too_strong
    has out "diverges like lambda^-4.0"
    quirk 0 too_large --tolerance 1e-5
}

test_noise_is_inconclusive() {
    build quirks
    build dipoles
    quirk 3 single
    quirk 3 slow_power
    NOISE=1e-5 dipoles 3 "e+ e- > u u~ g"
    has out "noise hides the answer"
    NOISE=1e-5 FAULT=0.01 dipoles 1 "e+ e- > u u~ g"
    NOISE=1e-9 FAULT=1e-6 dipoles 1 "e+ e- > u u~ g"
    expect 3 check "a* > u u~ g" --real quirks.so:real_rounded --subtraction quirks.so:wrong_rounded
}

test_nan_and_zero_never_pass() {
    build quirks
    quirk 0 nan_deep_down
    has out "above NaN that no integrator meets"
    quirk 3 not_a_number --points 4 --json report.json
    json report.json 'j["summary"]["pass"] == 0'
    expect 3 check "a* > u u~ g" --real quirks.so:zero --subtraction quirks.so:zero --points 4 --json report.json
    json report.json 'j["summary"]["pass"] == 0'
}

test_an_azimuth_in_the_wrong_frame_fails() {
    build dipoles
    export LEGS=qqllgg
    local -a where=("u u~ > e+ e- g g" --limit collinear-5-6)
    terms 0 "${where[@]}"
    lacks out averaged
    SPIN=frame terms 1 "${where[@]}"
    has out "the frame that the azimuth is taken in"
    SPIN=none terms 0 "${where[@]}"
    has out "averaged over the azimuth"
    SPIN=none terms 1 "${where[@]}" --azimuth local
}

test_jet_functions() {
    build dipoles
    export LEGS=qqllgg
    dipoles 3 "u u~ > e+ e- g g" --limit soft-5
    has out "has no jet function"
    terms 0 "u u~ > e+ e- g g" --limit soft-5
    JET_CUT=1e-2 UNCUT=1 dipoles 0 "u u~ > e+ e- g g" --limit collinear-1-5
    has out "cuts on one side alone"
    JET_CUT=1e-2 UNCUT=1 FAULT=1e-6 dipoles 1 "u u~ > e+ e- g g" --limit collinear-1-5
}

test_the_wrong_term_is_named() {
    build dipoles
    export LEGS=qqllgg
    FAULT=1e-6 FAULTY=1 terms 1 "u u~ > e+ e- g g" --json report.json
    has out "repair: multiply term 1 D(15,2) by (1 - 1.00e-06)"
    json report.json 'all(abs(sum(t["share"] for t in c["shares"]) - 1) < 1e-3 for c in j["checks"] if c["verdict"] == "fail")'
    FAULT=1.25 FAULTY=9 terms 1 "u u~ > e+ e- g g"
    has out "repair: multiply term 9 D(56,1) by 4/9"
    LEGS=llqqg EXTRA=1 terms 1 "e+ e- > u u~ g"
    has out "repair: drop term 3 extra"
}

test_several_wrong_terms_are_named() {
    build dipoles
    cat >scaled.c <<'END'
#include <stdlib.h>
void terms(const double *p, int *count, double *values, double *mapped, char *names);
void scaled(const double *p, int *count, double *values, double *mapped, char *names) {
    static const int wrong[] = {0, 8, 3, 5, 6};
    terms(p, count, values, mapped, names);
    for (int i = 0; i < atoi(getenv("WRONG")); i++)
        values[wrong[i]] *= i + 2;
}
END
    cc -shared -fPIC scaled.c "$PWD/dipoles.so" -o scaled.so
    for wrong in 2 3 5; do
        LEGS=qqllgg WRONG=$wrong expect 1 check "u u~ > e+ e- g g" --real dipoles.so:real --terms scaled.so:scaled \
            --points 12 --json report.json
        json report.json "all({f['term']: round(1/f['factor'], 9) for f in c['factors']}
            == dict([(1, 2), (9, 3), (4, 4), (6, 5), (7, 6)][:$wrong]) for c in j['checks'] if c['verdict'] == 'fail')"
    done
}

test_either_side_may_be_built_in() {
    build dipoles
    export LEGS=qqvgg JET_CUT=1e-3 UNCUT=1
    expect 1 check "d d~ > z g g" --real dipoles.so:real --subtraction builtin --points 6 --limit soft-4
    local norm
    norm=$(sed -n 's/.*add --norm //p' out)
    expect 0 check "d d~ > z g g" --real dipoles.so:real --subtraction builtin --points 6 --norm "$norm"
    expect 0 check "d d~ > z g g" --real builtin --terms dipoles.so:terms --points 6 --norm "$norm"
    expect 1 check "d d~ > z g g" --real builtin --terms dipoles.so:terms --points 6 --norm "$norm" \
        --limit soft-4 alpha_s=0.236
    has out "multiply the whole subtraction by 4 "
    expect 0 check "e+ e- > u u~ g" --real builtin --subtraction builtin --points 6
    expect 2 check "u u~ > t t~ g" --real builtin --subtraction builtin
    has err "for massless particles"
}

test_double_unresolved_limits() {
    build dipoles
    export LEGS=qqvgg UNCUT=1
    local -a check=(check "u u~ > z g g" --real dipoles.so:real --order nnlo --points 6)
    expect 1 "${check[@]}" --subtraction builtin --limit soft-4
    local norm
    norm=$(sed -n 's/.*add --norm //p' out)
    expect 0 "${check[@]}" --subtraction builtin --norm "$norm" --json report.json
    json report.json '{"soft-4-5", "collinear-1-4-5", "collinear-1-4-collinear-2-5"} <= {c["limit"] for c in j["checks"]}'
    NORM=1.000001 expect 1 "${check[@]}" --subtraction builtin --norm "$norm" --limit collinear-1-4-5
    expect 1 "${check[@]}" --terms dipoles.so:terms --limit soft-4-5
}

test_ill_mannered_code_leaves_a_report() {
    build quirks
    quirk 3 crashes --points 8 --json report.json
    json report.json '0 < j["summary"]["pass"] and j["summary"]["fail"] == 0'
    has out "the subtraction crashed"
    has out "at p1 ="
    quirk 3 exits --points 8
    has out "ended the program (exit status 0)"
    has out "it printed: giving up"
    quirk 3 hangs --timeout 0.5 --limit 'collinear-2-*' --points 8
    has out "did not return within 0.5 s"
    has out "1 passed"
    quirk 0 prints --points 8 --json -
    json out 'j["summary"]["pass"] == len(j["checks"]) > 12'
    has err "the plug-in printed"
    lacks err $'\033'
    quirk 0 reads --points 8 <<<input
    expect 0 check "a* > u u~ g" --real quirks.so:scribbles --subtraction quirks.so:good --points 8
    quirk 3 good --setup quirks.so:set_up_badly
    has out "the set-up crashed"
}

test_set_up_energy_and_masses() {
    build quirks
    quirk 1 needs_set_up --points 4
    quirk 0 needs_set_up --points 4 --setup quirks.so:set_up
    quirk 3 at_91 --points 4
    quirk 0 at_91 --points 4 --energy 91
    for process in "u u~ > z g g" "u u~ > w+ w- g"; do
        expect 0 check "$process" --real quirks.so:one --subtraction quirks.so:at_500 --energy 500 --points 6
    done
    expect 0 check "u u~ > z g" --real quirks.so:one --subtraction quirks.so:z_of_80 --mass z=80 --points 4
    expect 3 check "u u~ > z g" --real quirks.so:one --subtraction quirks.so:z_of_80 --points 4
}

test_replay_and_reports() {
    build quirks
    mv quirks.so "it's here.so"
    expect 1 check "a* > u u~ g" --real "it's here.so:real" --subtraction "it's here.so:one_limit" \
        --seed 5 --verbose --json report.json
    json report.json 'j["seed"] == 5 and all(len(c["approach"]) > 20 for c in j["checks"])'
    local first replay
    first=$(grep 'FAIL  ' out)
    replay=$(sed -n 's/ *replay: antverify //p' out)
    eval "expect 1 $replay"
    has out "$first"
    has out "0 passed, 1 failed"
}

test_bad_input() {
    build quirks
    quirk 2 godo
    has err "did you mean 'good'"
    expect 2 check "a* > u u~ g" --real absent.so:real --subtraction quirks.so:good
    has err "there is no library 'absent.so'"
    echo "not a library" >text.so
    expect 2 check "a* > u u~ g" --real text.so:real --subtraction quirks.so:good
    has err "-shared -fPIC"
    expect 2 check "a* > u u~ g" --real quirks.so --subtraction quirks.so:good
    has err "LIB:SYMBOL"
    expect 2 check "a* > u u~ g" --real quirks.so:real --terms quirks.so:bad_layout
    has err "zeros in the place"
    expect 2 check "a* > u u~ g" --subtraction quirks.so:good
    expect 2 check "u u~ > z" --real quirks.so:real --subtraction quirks.so:good
    expect 2 check "u u~ > z g g" --real quirks.so:real --subtraction quirks.so:good --energy 50
    expect 2 check
    for option in --mass=z=90 --mass=3 --energy=-1 --order=n3lo --order=nnlo --limit=none --points=1 \
        --azimuth=x --norm=2 --nf=4 alpha_s=0.1 stray; do
        quirk 2 good $option
    done
}
