# What lies between the limits' trajectories: other rates, the whole Born region, and resolved points.

# card FAMILY/NAME LINE...: mine.card is that built-in card with further lines, the first of them number $added.
card() {
    cp "$ROOT/data/cards/$1.card" mine.card
    added=$(($(wc -l <mine.card) + 1))
    printf '%s\n' "${@:2}" >>mine.card
}

# two_jets BODY [LINE...]: a* > u u~ g with the further term BODY/Q, a function of a = y24 and b = y34.
two_jets() {
    card ee/two_jets 'term coupling(2,3) * X(2,4,3)' 'step(x) = (1 + x/sqrt(x^2))/2' \
        "X(sij,sjk,sik) = ($1)/Q where Q = sij + sjk + sik, a = sij/Q, b = sjk/Q" "${@:2}"
}

# only_failure ID: in report.json, the checks of the limits that fail have this in their id, and some do.
only_failure() {
    json report.json "{'$1' in c['id'] for c in j['checks'] if c['verdict'] != 'pass' and c['id'][:2] in ('li', 'nn', 'or')} == {True}"
}

test_a_divergence_at_other_rates_is_found_at_those_rates() {
    two_jets 'b^4/(a + b^5)^2'
    expect 1 run mine.card --json report.json
    only_failure rates-soft-4-collinear-2-4
    has out "E4 ~ lambda, theta(2,4) ~ lambda^2"
    has out "mine.card, line $added: drop this term"
    two_jets 'a*b^2/(a^2 + 1000*b^3)^2'
    expect 1 run mine.card 'limits/*'
    has out "E4 ~ lambda^4, theta(2,4) ~ lambda"
    two_jets 'b^2/(a + b^2)^2'
    expect 0 run mine.card 'limits/*' --json report.json
    json report.json 'any([2, 1] in c.get("regions", []) and c["variables"] == ["E4", "theta(2,4)"] for c in j["checks"])'
}

test_a_strongly_ordered_divergence() {
    card rr-dy/qqb_gg 'term N * (1/(a + b^2)^3/s(1,2)^2) @ ii4(1,2;4,5)' \
        'a = -(s(1,4) + s(2,4))/s(1,2)' 'b = -(s(1,5) + s(2,5))/s(1,2)'
    expect 1 run mine.card --json report.json
    only_failure ordered/
    has out "E4 ~ lambda^2, E5 ~ lambda"
    has out "line $added: this term makes all of it"
    expect 0 list
    lacks out ordered/
}

test_poles_where_nothing_is_unresolved() {
    local pole
    for pole in '1/(a - b)' '1e-3/(a^2 - 0.6*a + 0.09)' '1/(1 - a - b - 1e-5)' '1/sqrt((b - 0.4)^2)'; do
        two_jets "a*b*$pole"
        expect 1 run mine.card '*/resolved'
        has out "where no parton is unresolved"
        has out "line $added"
    done
    two_jets 'sqrt(0.9999 - a)'
    expect 1 run mine.card '*/resolved'
    has out "line $added: this line, or its map, has no real value"
    two_jets '1/((a - 0.3)^2 + 1e-8) + log((a - b)^2) + a/(a - b) - b/(a - b)'
    expect 0 run mine.card '*/resolved'
}

test_windows_and_cuts_in_the_born_region() {
    local window
    for window in 'step(b - 0.6)*step(0.6001 - b)' 'step(1e-8 - (b - 0.6)^2)' 'exp(-(b - 0.6)^2/1e-9)'; do
        two_jets "$window/a"
        expect 1 run mine.card --json report.json
        only_failure born-region
        has out "line $added"
    done
    for window in 'step(1e-4 + t/s)' 'step(1e-3 - (s + t + u)/s)' 'step((t + u)/s + 1e-3)'; do
        card vjet/qqb_gg 'term -1/N * ii.A_qqb_g(1,2;4) * B([1],[2];[5])' 'step(x) = (1 + x/sqrt(x^2))/2' "B(s,t,u) = $window/s"
        expect 1 run mine.card '*/born-region'
    done
}

test_a_cut_that_only_a_limit_reaches() {
    card dis/q_gg 'term c*N/2 * if.D_q_gg(2;4,5) * B([2];[45],3)' 'step(x) = (1 + x/sqrt(x^2))/2' \
        'B(s,t,u) = step(1e-3 - t/(t + u))*if.A_q_gq(s,t,u)'
    expect 1 run mine.card 'limits/card/*/born-region'
}

test_a_cut_on_both_sides_is_no_fault() {
    printf '%s\n' 'process u u~ > z g' 'cut(s,t,u) = (1 + x/sqrt(x^2))/2 where x = (s + t + u)/s - 0.1' \
        'real cut(1,2;4)*ii.A_qqb_g(1,2;4)' 'X(s,t,u) = cut(s,t,u)*ii.A_qqb_g(s,t,u)' 'term X(1,2;4)' >mine.card
    expect 0 run mine.card
    has out "on both sides of each cut"
}

test_a_power_divergence_fails_whatever_its_average() {
    card higgs/gg 'term N * (px(4)*s(2,4)^2/(s(1,4)^2*s(1,2))) @ ii(1,2;4)' 'px(p1) = dot(p1, vec(0,1,0,0))'
    expect 1 run mine.card '*/collinear-1-4'
    has out "hides a power divergence"
    has out "line $added: drop this term"
}

test_fractional_powers_pass_and_logarithms_do_not() {
    local body
    for body in 'a^0.1/a' 'a^0.01/a' 'log(a)*a^0.25/a' '1/(a*log(a/2)^2)'; do
        two_jets "$body"
        expect 0 run mine.card '*/collinear-2-4' --points 3
    done
    for body in '1/(a*log(a/2))' '(a^0.1 + 1e-12)/a' '1/a^1.01'; do
        two_jets "$body"
        expect 1 run mine.card '*/collinear-2-4' --points 3
    done
}

# hidden STATUS FAULT [ARG...]
hidden() {
    [ -f hidden.so ] || cc -O2 -shared -fPIC "$ROOT/tests/cli/plugins/hidden.c" -o hidden.so -lm
    FAULT=$2 expect "$1" check "a* > u u~ g" --real hidden.so:real --terms hidden.so:terms --json report.json "${@:3}"
}

test_compiled_code_gets_the_same_checks() {
    hidden 0 none --strict
    hidden 1 rates --limit 'rates-*'
    only_failure rates-soft-4-collinear-2-4
    hidden 1 pole --limit resolved
    has out "a pole of order 1"
    hidden 1 window --limit born-region
    has out "subtraction/real -> 2"
    hidden 1 forward --limit born-region
    hidden 1 shell --limit mapped-momenta
    has out "in term 1, the mapped momentum of particle 2 is off its mass shell"
    hidden 1 power --points 8
    only_failure collinear-2-4
    has out "hides this power divergence"
    json report.json '{s["reason"] for s in j["skipped"]} == {"it is run only once the limits pass"}'
}

test_odd_values_of_compiled_code() {
    hidden 3 jumps --limit 'collinear-*'
    has out "the real part is 1.01 times"
    has out "at p1 ="
    json report.json 'sum(c.get("jumps", 0) for c in j["checks"]) > 20'
    hidden 3 nan --limit collinear-2-4
    has out "the first of the subtraction at an invariant of about"
    hidden 1 cut-off --points 8
    has out "multiply term 1 D2.0 by 1/2 (confirmed"
}

test_one_faulty_term_among_thousands() {
    COPIES=2220 hidden 0 none --limit soft-4 --points 4
    COPIES=300 hidden 1 copy --points 4
    has out "multiply term 301 D2.150 by -1 (confirmed"
}

test_no_momentum_is_ever_nan() {
    local -i seed
    for seed in 1 2 3; do
        expect 0 points "a* u > u g" --seed $seed
        lacks out nan
    done
}

# exported TERMS: mine.so has the real emission and the terms of mine.card, a card for u u~ > z g g.
exported() {
    expect 0 export mine.card N=3 vu=1 au=1 gV2=1 gs2=1 --name mine --output mine.c
    echo "void terms(const double *p, int *n, double *v, double *m) { *n = $1; mine_terms(p, v, m); }" >>mine.c
    cc -O1 -shared -fPIC mine.c -o mine.so -lm
    rm mine.c
    nnlo=("u u~ > z g g" --order nnlo --real mine.so:mine_real --terms mine.so:terms --points 8)
}

test_compiled_code_at_nnlo() {
    card rr-dy/qqb_gg
    exported 11
    expect 0 check "${nnlo[@]}" --strict
    card rr-dy/qqb_gg 'term N * Y(1;4,5) * ii.A_qqb_g([1],2;[45]) @ ii([1],2;[45])' 'Y(s,t,u) = s*t*u/(s + t + u)^4'
    exported 12
    expect 1 check "${nnlo[@]}" --limit after-maps
    has out "particles 2 and 4 of term 3's mapped event are collinear"
    card rr-dy/qqb_gg 'term N * (1/(a + b^2)^3/s(1,2)^2) @ ii4(1,2;4,5)' \
        'a = -(s(1,4) + s(2,4))/s(1,2)' 'b = -(s(1,5) + s(2,5))/s(1,2)'
    exported 12
    expect 1 check "${nnlo[@]}" --limit 'rates-*'
}

# A pair from a gluon, with its cos(2 phi), beside a soft gluon whose recoil turns it.
test_sums_over_flavours_and_the_recoil_of_a_soft_parton() {
    cc -O2 -shared -fPIC "$ROOT/tests/cli/plugins/spin.c" -o spin.so
    local -a code=(--order nnlo --real spin.so:real --points 8)
    expect 0 check "a* > u u~ d d~ g" "${code[@]}" --terms spin.so:terms --limit soft-6-collinear-4-5
    expect 0 check "a* > u u~ u g u~" "${code[@]}" --terms spin.so:terms --limit soft-6-collinear-4-5
    expect 0 check "a* > u u~ u g u~" "${code[@]}" --subtraction spin.so:averaged --limit collinear-4-5
    expect 1 check "a* > u u~ u g u~" "${code[@]}" --subtraction spin.so:averaged --limit collinear-4-5 --azimuth local
    expect 1 check "a* > u u~ d d~ g" "${code[@]}" --subtraction spin.so:doubled --limit soft-6-collinear-4-5
}

test_swapped_slots_of_a_born_are_named() {
    cc -O2 -shared -fPIC "$ROOT/tests/cli/plugins/slots.c" -o slots.so -lm
    expect 1 check "a* g > u u~ g" --real builtin --terms slots.so:wrong --points 8
    has out "term 2 D(23,5) depends wrongly on the momenta"
    lacks out confirmed
}

test_cuts_far_out_in_the_born_region() {
    printf '%s\n' 'process u g > a* u' 'real ii.A_qg_q(1,2;4)' 'step(x) = (1 + x/sqrt(x^2))/2' \
        'term step(Q2/s(1,2) - 1e-7) * ii.A_qg_q(1,2;4)' >mine.card
    expect 1 run mine.card
    has out "line 4: this term switches there"
    card vjet/qqb_gg 'term N * if.D_q_gg(1;4,5) * step(1e-7 + s([1],[45])/s([1],2))/s([1],2)' 'step(x) = (1 + x/sqrt(x^2))/2'
    local -i seed
    for seed in 1 2 3; do
        expect 1 run mine.card '*/born-region' --seed $seed
    done
}
