# Poles and finite parts by quadrature, and the O(eps) of any card.

# example SED: the example's dipoles for Z + jet, edited.
example() { sed -E "$1" "$ROOT/data/examples/dipoles.card" >mine.card; }

# edited CARD SED: a built-in card with its first process alone, edited, then standard input.
edited() {
    { awk '!/^#/ && !(/^process/ && seen++)' "$ROOT/data/cards/$1.card" | sed -E "$2"; cat; } >mine.card
}

# inclusive CARD TERM...: that card with these terms, of Catani and Seymour's dipoles cut at alpha.
inclusive() {
    edited "$1" '/^term/d' <<'CARD'
cut(y) = (1 + (1/100 - y)/sqrt((1/100 - y)^2))/2
FF(sij, sjk, sik, eps = 0) = cut(y)*(2/(1 - z*(1 - y)) - (1 + z) - eps*(1 - z))/sij
    where y = sij/(sij + sjk + sik), z = sik/(sik + sjk)
FI(s, t, u, eps = 0) = cut(1 - x)*(2/(2 - z - x) - (1 + z) - eps*(1 - z))/(s*x)
    where x = (s + t + u)/(t + u), z = u/(t + u)
IF(s, t, u, eps = 0) = cut(w)*(2/(1 - x + w) - (1 + x) - eps*(1 - x))/(-t*x)
    where x = (s + t + u)/(t + u), w = t/(t + u)
II(s, t, u, eps = 0) = cut(-t/s)*(2/(1 - x) - (1 + x) - eps*(1 - x))/(-t*x) where x = (s + t + u)/s
map.final.I(pi, pj, pk) = pi + pj - s(pi, pj)/(s(pi, pk) + s(pj, pk))*pk
map.final.K(pi, pj, pk) = pi + pj + pk - map.final.I(pi, pj, pk)
map.beam.x1(p1, p2, kj) = 1 - (s(p1, kj) + s(p2, kj))/s(p1, p2)
map.beam.x2(p1, p2, kj) = 1
map.beam.spectator(p1, p2, kj, k) = boost(k, p1 + p2 - kj, map.beam.x1(p1, p2, kj)*p1 + p2)
CARD
    printf 'term %s\n' "${@:2}" >>mine.card
}

two_jets() { inclusive ee/two_jets 'coupling(2,3) * FF('{'2,4,3) @ final(2,4,3)','3,4,2) @ final(3,4,2)'}; }
dis() { inclusive dis/inclusive_q 'coupling(2,3) * '{FI,IF}'(2;4,3)'; }
drell_yan() { inclusive dy/qqb 'coupling(1,2) * II('{'1,2;4) @ beam(1,2;4)','2,1;4) @ beam(2,1;4)'}; }

test_the_example_passes_every_check() {
    example ''
    expect 0 run mine.card --strict --points 2
    has out '10 by quadrature'
}

test_wrong_dipoles_leave_poles() {
    for fault in '/beams\(2,1;5\)/d' 's/- 4$/- 4.000001/' 's|2/\(1 - x \+ w\)|2/(1 - x + 2*w)|' \
        's|below_alpha\(-t/s\)|below_alpha(1 - x)|' 's|^term    c\*N/2    \* gluon\(1|term c*CF * gluon(1|'; do
        example "$fault"
        expect 1 run mine.card poles/card
        has out 'left at 1/eps'
    done
    example '/beams\(2,1;5\)/d'
    expect 1 run mine.card poles/card
    has out 'left at 1/eps^2, delta(1 - x1)*delta(1 - x2): 0.0833333'
    has out 'left at 1/eps, log(|s12|/mu^2): -0.0833333'
}

test_quadrature_agrees_with_every_built_in_card() {
    for card in "$ROOT"/data/cards/{dijet,dis,dy,ee,higgs,vjet}/*.card; do
        local name=${card#*data/cards/}
        [ "$name" != higgs/qqb.card ] || continue # it has no Born
        edited "${name%.card}" 's|^term +|term log(exp(1))*|' </dev/null
        expect 0 run mine.card poles/card
        lacks out ' exact '
        lacks out 'are not checked'
    done
}

test_other_cuts_and_roots_pass() {
    for change in 's|^below_alpha.*|below_alpha(y) = 1 - y^0.1|' 's|^alpha.*|alpha = 1e-9|' \
        's|^below_alpha.*|below_alpha(y) = 1 + y*log(y)|' '/^(term|real|norm)/s/N/3/g' \
        's|\* ii.A_qqb_g(.*)|* sqrt(ii.A_qqb_g\1^2)|'; do
        example "$change"
        expect 0 run mine.card poles/card --strict
    done
}

test_a_coefficient_may_hold_the_number_of_flavours() {
    local times='s|^real +(.*)|real NF*(\1)|; s|^term +|term NF*|; s|^norm.*|&/NF|'
    example "$times"
    expect 0 run mine.card poles/card --strict
    example "$times; /beams\(2,1;5\)/s/NF/(NF^2\/5)/"
    expect 1 run mine.card poles/card
    drell_yan
    sed -i -E "$times" mine.card
    expect 0 run mine.card closure/card --strict
    sed -i 's/^term NF/term (NF + eps)/' mine.card
    expect 3 run mine.card closure/card --strict
    has out 'write NF and eps in factors of their own'
}

# The gluon's direction decides how a dipole is shared between two terms.
test_a_term_may_see_a_fourth_parton() {
    local shared='/beams\(1,2;4\)/{h; s/ \* beams/ * S(1,2,4,5)&/p; g; s/ \* beams/ * (1 - S(1,2,4,5))&/}'
    local angles='where d = s(p3, p4)*s(p1, p2)/s(p4, p1 + p2), e = s(p3, p1)'
    example "$shared"
    echo "S(p1, p2, p3, p4) = d/(d + e) $angles" >>mine.card
    expect 0 run mine.card poles/card --strict
    sed -i 's/(1 - S(1,2,4,5))/(1 - S(1,2,4,5)^2)/' mine.card
    expect 1 run mine.card poles/card
    example "$shared; s/^alpha.*/alpha = 1.1/"
    echo "S(p1, p2, p3, p4) = (1 + (d - e)/sqrt((d - e)^2))/2 $angles" >>mine.card
    expect 3 run mine.card poles/card
    has out 'the quadrature is left with an error'
}

test_a_term_with_no_born_fails() {
    edited vjet/gg '' <<<'term c * 1/sqrt(s(4,5)^2) @ if(1;4,5)'
    expect 1 run mine.card poles/card
    has out 'leave no Born process'
}

test_dipoles_give_the_inclusive_results() {
    for card in two_jets dis drell_yan; do
        $card
        expect 0 run mine.card --strict --points 2
        count out 'by quadrature' 2
        for fault in 's/- eps\*/+ eps*/' 's/= cut/= (1 + eps^2)*cut/' '/^norm/s/(1 - eps)/(1 - 2*eps)/'; do
            $card
            sed -i "$fault" mine.card
            expect 1 run mine.card closure/card
            has out 'differs from the known result'
        done
        has out 'mine.card:2: the norm has (1 - eps)^2'
        $card
        sed -i '$d' mine.card
        expect 1 run mine.card closure/card
        has out 'real minus subtraction is not integrable'
    done
}

test_a_card_with_no_eps_is_skipped() {
    drell_yan
    sed -i -E 's/ - eps\*\(1 - .\)|, eps = 0|\*\(1 - eps\)//g' mine.card
    expect 0 run mine.card --points 2
    has out 'the finite part is not checked: the card'
    has out '2 skipped'
    two_jets
    sed -i 's/\* FF(/* plain(/' mine.card
    echo 'plain(sij, sjk, sik) = FF(sij, sjk, sik)' >>mine.card
    expect 0 run mine.card --points 2
    has out '2 skipped'
}

test_eps_may_move_between_the_norm_and_the_terms() {
    local moved='/^norm/s/\*\(1 - eps\)//; s/^term +/term (1 - eps)*/'
    example "$moved"
    expect 0 run mine.card poles/card real/card antennae/card --strict
    edited vjet/qqb_gg "$moved" </dev/null
    expect 0 run mine.card poles/card real/card antennae/card --strict
}

test_a_wrong_eps_in_the_norm_fails_beside_own_antennae() {
    for wrong in '' '*(1 - eps)^2' '/(1 + eps)'; do
        example "/^norm/s|\*\(1 - eps\)|$wrong|; s|^gluon\(p1, p2, p3, p4, eps = 0\)|gluon(p1, p2, p3, p4)|
                 s|4\*\(1 - eps\)\*z\*\(1 - z\)\*along\(.*kt\)|2*z*(1 - z)|"
        expect 1 run mine.card real/card
        has out 'mine.card:7: '
    done
    expect 0 generate 'u g > e+ e- u g'
    sed 's/^norm.*/&*(1 - eps)/' out >mine.card
    expect 1 run mine.card real/card
}

test_a_wrong_eps_is_traced_to_its_line() {
    example '/^beams/s/- eps/+ eps/'
    expect 1 run mine.card antennae/card
    has out 'mine.card:32: check the eps of beams; this would pass'
    lacks out 'check the eps of beam_jet'
    example 's/4\*\(1 - eps\)/4*(1 - 2*eps)/'
    expect 1 run mine.card antennae/card
    has out 'mine.card:35: check the eps of gluon; this would pass'
    edited vjet/qg 's|^term +(.*D_g_qg)|term k*\1|' <<<'k = 1/(1 - eps)'
    expect 1 run mine.card antennae/card
    has out 'check the eps of k;'
}

test_a_wrong_eps_in_a_formula_file_is_traced() {
    for wrong in 0 '(2*eps)' '(-eps)'; do
        sed "/^ff.G/s/2\*eps/2*$wrong/" "$ROOT/core/formulas/antennae.ant" >mine.ant
        expect 1 run antennae/limits/if.G_g_qqb --formulas mine.ant
        has out "mine.ant:$(grep -n '^ff.G' mine.ant | cut -d: -f1): check the eps of ff.G"
    done
}

test_without_a_norm_all_limits_need_one_factor() {
    edited ee/three_jets_qq '/^norm/d; s/^term +/term (1 + eps)*/' </dev/null
    expect 0 run mine.card antennae/card --strict
    edited dijet/gg_qqbg '/^norm/d; /G_g_qqb/s/^term +/term (1 + eps)*/' </dev/null
    expect 1 run mine.card antennae/card
}

test_spin_correlations_must_be_those_of_the_real_emission() {
    example 's|eikonal_part\*cos2|eikonal_part*(1 - cos2)|'
    expect 3 run mine.card antennae/card poles/card --strict
    has out 'depend on the azimuth otherwise'
    has out '1 passed'
}
