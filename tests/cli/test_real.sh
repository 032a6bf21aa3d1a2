# The claim of a norm line, numbers for colour factors, and colourless particles.

# edited CARD SED: a built-in card with its first process alone, and edited, as mine.card.
edited() {
    awk '!/^#/ && !(/^process/ && seen++)' "$ROOT/data/cards/$1.card" | sed -E "$2" >mine.card
}

# refuted CARD SED TEXT...: the edit fails real/, with each text in the report.
refuted() {
    edited "$1" "$2"
    expect 1 run mine.card real/card
    for text in "${@:3}"; do has out "$text"; done
}

test_every_built_in_card_is_whole() {
    expect 0 run real --strict --json report.json
    json report.json 'len(j["checks"]) > 60 and all("for any N" in c["summary"] for c in j["checks"])'
}

test_a_constant_ratio_is_named() {
    refuted rr-dy/qqb_gg 's|/\(2\*N\^2\)|/N^2|' 'is 2 times the matrix element' 'identical' mine.card:4
    refuted dijet/qqb_ggg 's|24|4|' 'is 6 times' 'the factor 1/6'
    refuted dis/g_qqg 's|^real +-|real |' 'is -1 times'
    refuted dy/qqb 's|^norm +|norm 1.000000001*|' 'is 1.000000001 times'
    refuted dy/qqb 's|coupling\(1,2\)|ed^2|' 'is 1/4 times'
}

test_a_ratio_that_is_a_product_of_powers_is_named() {
    refuted dy/qqb 's|Q2|s(1,2)|' 'is s(1,2)/Q2 times'
    refuted dis/inclusive_q 's|Q2|s(2,3)|' 'is s(2,3)/Q2 times'
    refuted vjet/qqb_gg 's|gs2\^2|gs2|' 'is 1/gs2 times'
    refuted vjet/qqb_gg 's|^c = .*|c = 1|' 'is 1/(vu^2 + au^2) times'
    refuted higgs/gg 's|\(N\^2 - 1\)|N^2|' 'is (N^2 - 1)/N^2 times'
    refuted vjet/qqb_qqb 's|^norm +|norm NF*|' 'is NF times'
}

test_a_placeholder_is_named() {
    refuted vjet/qqb_gg 's|^real.*|real 1|; /^term/d' 'real is a placeholder' mine.card:3
}

test_a_wrong_colour_structure_or_a_missing_channel_is_named() {
    refuted vjet/qqb_gg 's|- At4|+ At4|; s|-c/|c/|' 'At4(2,4,5,1), of the colour structure 1/N, has -1 times'
    refuted vjet/qg 's| - At4\(4,2,5,1\)/N||' 'At4(4,2,5,1), of the colour structure 1/N, is missing'
    refuted vjet/qqb_qqb 's|\+ delta\(2,1\)\*coupling\(4,5\)\*B4\(4,2,1,5\)||' 'B4(4,2,1,5) is missing'
    refuted dijet/qqb_ggg 's|^real.*|& - qaaaq(1,3,4,5,2)/N^2|' 'a subleading colour structure'
}

test_a_cut_or_a_finite_addition_fails() {
    refuted dy/qqb 's|^real.*|&*(1 + y/sqrt(y^2))/2\ny = Q2/s(1,2) - 0.001|' 'is not the matrix element'
    refuted dy/qqb 's|^real.*|& + 1e-20*log(s(1,2)/Q2)/Q2|'
    refuted dy/qqb 's|^real.*|& + sqrt(s(1,4))|' 'has no value'
}

test_the_reference_is_not_replaced_with_the_card() {
    refuted dy/qqb '$a ff.A(sij, sjk, sik, eps = 0) = 2*sik/(sij*sjk)' 'is not the matrix element'
    echo 'At4(s12, s13, s14, s23, s24, s34) = 0' >wrong.ant
    expect 1 run real/vjet/u_ux_to_z_g_g --formulas wrong.ant
}

test_the_same_function_in_another_form_passes() {
    edited dy/qqb 's|^real.*|real 4/9*(s(1,4)^2 + s(2,4)^2 + 2*Q2*s(1,2))/sqrt((s(1,4)*s(2,4)*Q2)^2)|'
    expect 0 run mine.card real/card
}

test_a_card_with_no_norm_may_be_a_part() {
    edited vjet/qqb_gg '/^norm/d; /^term +-c/d; s| - At4\(2,4,5,1\)/\(2\*N\)||'
    expect 0 run mine.card --points 3
    has out 'real is not known to be the whole'
}

test_numbers_for_colour_factors_pass_and_say_so() {
    edited dy/qqb 's|\(N\^2 - 1\)/N\^2|8/9|'
    expect 0 run mine.card --points 3 --strict
    count out 'for N = 3 only' 3
    edited vjet/qqb_gg 's|\(N\^2 - 1\)/N\^2|8/9|; s|\bN\b|3|g'
    expect 0 run mine.card --points 3 --strict
    count out 'for N = 3 only' 2
    sed -i '/^norm/d' mine.card
    expect 0 run mine.card poles/card --strict
    has out 'for N = 3 only'
}

test_a_colour_factor_that_is_defined_as_a_number_fixes_N() {
    for definition in 'CF = 4/3' 'CA = 3' 'N = 4'; do
        edited vjet/qqb_gg "s|-c/\(2\*N\)|c*(CF - CA/2)|; \$a $definition"
        expect 0 run mine.card --points 3 --strict
        has out "for N = $([ "$definition" = 'N = 4' ] && echo 4 || echo 3) only"
    done
    edited vjet/qqb_gg '$a CA = 3'
    expect 0 export mine.card N=3 --output mine.c
    edited vjet/qqb_gg 's|-c/\(2\*N\)|c*(CF - CA/2)|; $a CF = 3/2'
    expect 1 run mine.card poles/card
}

test_a_wrong_number_for_a_colour_factor_fails() {
    edited dy/qqb 's|\(N\^2 - 1\)/N\^2|4/9|'
    expect 1 run mine.card --points 3
    has out 'is 1/2 times'
    has out 'all this is at N = 3'
    count out FAIL 4
}

test_leptons_have_labels_and_recoil() {
    cat >mine.card <<'CARD'
process u d~ > e+ ve g
real coupling(1,2)*(s(1,3)^2 + s(2,4)^2)/(s(3,4)*s(1,5)*s(2,5))
B(p1, p2, p3, p4) = (s(p1, p3)^2 + s(p2, p4)^2)/s(p1, p2)^2
term coupling(1,2) * ii.A_qqb_g(1,2;5) * B([1],[2],[3],[4])/2
CARD
    expect 0 run mine.card --points 3 --json report.json
    json report.json '[s["id"].split("/")[0] for s in j["skipped"]] == ["real", "poles", "closure"]'
    sed -i 's|B(\[1\],\[2\],\[3\],\[4\])|B([1],[2],[4],[3])|' mine.card
    expect 1 run mine.card --points 3
    sed -i 's|B(\[1\],\[2\],\[4\],\[3\])|B([1],[2],3,4)|' mine.card
    expect 2 run mine.card
    has err 'the particles are [1] [2] [3] [4]'
}

test_leptons_can_be_the_beams() {
    cat >mine.card <<'CARD'
process e+ e- > u u~ g
real (s(1,3)^2 + s(2,4)^2)/(s(1,2)*s(3,5)*s(4,5))
B(p1, p2, p3, p4) = (s(p1, p3)^2 + s(p2, p4)^2)/s(p1, p2)^2
term ff.A(3,5,4) * B(1,2,[35],[45])/2
CARD
    expect 0 run mine.card --points 3
    cat >mine.card <<'CARD'
process e- u > e- u g
real (s(1,2)^2 + s(3,4)^2)/(s(1,3)*s(2,5)*s(4,5))
one(p1, p2, p3) = s(p1, p2)/s(p2, p1)
term one(1,2,3) * if.A_q_gq(2;5,4) * (s(1,[2])^2 + s(3,[45])^2)/s(1,3)^2/2
CARD
    expect 0 run mine.card --points 3
    echo 'term 1/Q2 @ ff(3,5,4)' >>mine.card
    expect 2 run mine.card
    has err 'names no parton'
}

test_the_eps_of_a_norm_with_jets() {
    cp "$ROOT/data/cards/vjet/qg.card" mine.card
    expect 0 run mine.card 'real/card/*' --strict
    sed -i 's/^norm .*/&*(1 - eps)/' mine.card
    expect 1 run mine.card 'real/card/*'
    has out "the norm has (1 - eps)^1, and needs (1 - eps)^0"
}
