# The maps and antennae that a card defines or replaces.

# edited CARD SED: a built-in card with its first process alone, edited, then standard input.
edited() {
    { awk '!/^#/ && !(/^process/ && seen++)' "$ROOT/data/cards/$1.card" | sed -E "$2"; cat; } >mine.card
}

# Catani and Seymour's final-state dipoles and their map (hep-ph/9605323), for two jets.
dipoles() {
    edited ee/two_jets '/^term/d' <<'CARD'
map.cs.I(pi, pj, pk) = pi + pj - s(pi, pj)/(s(pi, pk) + s(pj, pk))*pk
map.cs.K(pi, pj, pk) = pi + pj + pk - map.cs.I(pi, pj, pk)
V(sij, sjk, sik, eps = 0) = (2/(1 - z*(1 - y)) - (1 + z) - eps*(1 - z))/sij
    where y = sij/(sij + sjk + sik), z = sik/(sik + sjk)
term coupling(2,3) * V(2,4,3) @ cs(2,4,3)
term coupling(2,3) * V(3,4,2) @ cs(3,4,2)
CARD
}

# Their dipoles for Z + jet, averaged over spins.
initial_dipoles() {
    edited vjet/qqb_gg '/^term/d' <<'CARD'
map.cs.x1(p1, p2, kj) = 1 - (s(p1, kj) + s(p2, kj))/s(p1, p2)
map.cs.x2(p1, p2, kj) = 1
map.cs.spectator(p1, p2, kj, k) = boost(k, p1 + p2 - kj, map.cs.x1(p1, p2, kj)*p1 + p2)
Vii(s, t, u, eps = 0) = (2/(1 - x) - (1 + x) - eps*(1 - x))/(-t*x) where x = (s + t + u)/s
Vif(s, t, u, eps = 0) = (2/(1 - x + w) - (1 + x) - eps*(1 - x))/(-t*x)
    where x = (s + t + u)/(t + u), w = t/(t + u)
Vgg(s, t, u) = (2/(2 - z - x) + 2/(1 + z - x) - 4 + 2*z*(1 - z))/(s*x)
    where x = (s + t + u)/(t + u), z = u/(t + u)
CARD
    for beams in 1,2 2,1; do
        local a=${beams%,*} b=${beams#*,}
        for antenna in "Vgg($a;4,5)" "Vif($a;4,5)" "Vif($a;5,4)"; do
            echo "term c*N/2 * $antenna * ii.A_qqb_g([$a],$b;[45])"
        done
        echo "term -c/(2*N) * Vii($beams;4) @ cs($beams;4) * ii.A_qqb_g([1],[2];[5])"
        echo "term -c/(2*N) * Vii($beams;5) @ cs($beams;5) * ii.A_qqb_g([1],[2];[4])"
    done >>mine.card
}

test_dipoles_and_their_maps_pass() {
    for card in dipoles initial_dipoles; do
        $card
        expect 0 run mine.card maps/card antennae/card --strict
        has out '3 passed'
    done
}

test_a_map_off_shell_fails_and_names_its_lines() {
    dipoles
    sed -i 's|^map.cs.I.*|map.cs.I(pi, pj, pk) = pi + s(pj, pk)/(s(pi, pj) + s(pj, pk))*pj|' mine.card
    expect 1 run mine.card maps/card
    has out '[24] is off its mass shell'
    has out 'mine.card:4: map.cs.I'
}

test_a_map_that_forgets_its_spectators_fails() {
    initial_dipoles
    sed -i 's|= boost.*|= k|' mine.card
    expect 1 run mine.card maps/card
    has out 'the total momentum is not conserved'
}

test_a_map_that_is_complex_near_an_edge_fails() {
    edited dy/qqb '' <<'CARD'
map.ii.x2(p1, p2, kj) = z/map.ii.x1(p1, p2, kj) + (sqrt(z - 1e-6) - sqrt(4*z - 4e-6)/2)
    where z = 1 - (s(p1, kj) + s(p2, kj))/s(p1, p2)
CARD
    expect 1 run mine.card maps/card
    has out 'the map is not real everywhere'
    sed -i 's|- [14]e-6||g' mine.card
    expect 0 run mine.card maps/card
}

test_a_map_with_a_negative_energy_fails() {
    edited dy/qqb '' <<'CARD'
map.ii.x1(p1, p2, kj) = 1 - 2*s(p2, kj)/s(p1, p2)
map.ii.x2(p1, p2, kj) = (1 - (s(p1, kj) + s(p2, kj))/s(p1, p2))/map.ii.x1(p1, p2, kj)
CARD
    expect 1 run mine.card 'maps/card/*/on-shell-conserved'
    has out 'has no positive energy'
}

test_a_map_must_be_right_where_its_terms_are_singular() {
    initial_dipoles
    sed -i '/Vii(2,1;/d; s|Vii(1,2;|ii.A_qqb_g(1,2;|' mine.card
    expect 1 run mine.card maps/card
    has out '1 passed, 1 failed'
    has out 'mine.card:17: in collinear-2-4 this term is singular'
}

test_a_map_of_a_formula_file_is_checked_with_the_card() {
    edited dis/q_gg '' </dev/null
    expect 0 list mine.card
    lacks out maps/card
    echo 'map.if.x(p, kj, kk) = 1 - y + y^4 where y = s(kj, kk)/(s(p, kj) + s(p, kk))' >wrong.ant
    expect 1 run mine.card maps/card --formulas wrong.ant
    has out 'wrong.ant:1: map.if.x'
}

test_own_maps_at_nnlo() {
    edited rr-dis/q_qgg 's|@ if4?\(|@ my(|' <<'CARD'
map.my.x(p, a, b, c = vec(0, 0, 0, 0)) = 1 - dot(a + b + c, a + b + c)/s(p, a + b + c)
map.my.K(p, a, b, c = vec(0, 0, 0, 0)) = a + b + c - (1 - map.my.x(p, a, b, c))*p
CARD
    expect 0 run mine.card maps/card
    sed -i 's|^map.my.x.*|&*(1 + s(a, b)/s(p, a))|' mine.card
    expect 1 run mine.card maps/card
}

# kernels STATUS BODY: Z + jet with this as the antenna between the beams.
kernels() {
    edited vjet/qqb_gg 's|ii.A_qqb_g\(1,2;|X(1,2;|' <<<"X(s, t, u, eps = 0) = $2"
    expect "$1" run mine.card antennae/card --strict
}

test_a_wrong_eps_in_an_antenna_fails_and_names_its_lines() {
    kernels 1 'ii.A_qqb_g(s, t, u, -eps)'
    has out 'mine.card:8: X(1,2;4) is singular there'
    has out 'mine.card:10: check the eps of X'
    kernels 1 'ii.A_qqb_g(s, t, u)'
    kernels 1 'ii.A_qqb_g(s, t, u, eps) + 1e-3*eps/t'
    kernels 1 'ii.A_qqb_g(s, t, u, eps)*(1 + eps^2)'
    has out 'the eikonal factor does not'
}

test_eps_terms_that_reach_no_result_pass() {
    kernels 0 'ii.A_qqb_g(s, t, u, eps) + eps*log(s/(s + t + u))/s'
    kernels 0 'ii.A_qqb_g(s, t, u, eps) + eps^2*u/(t*s)'
}

test_a_replaced_antenna_is_checked_where_it_is_used() {
    local wrong='ff.E(sij, sjk, sik, eps = 0) = ((sij^2 + sik^2)/sjk + sij + sik)/(sij + sjk + sik)^2'
    edited ee/three_jets_qq '' <<<"$wrong"
    expect 1 run mine.card antennae/card
    edited ee/three_jets_qq '' </dev/null
    echo "$wrong" >wrong.ant
    expect 1 run mine.card antennae/card --formulas wrong.ant
    has out 'wrong.ant:1: check the eps of ff.E'
}

test_a_spin_average_must_stand_once() {
    edited vjet/gg 's|ii.D_g1g2_q|X|' <<<'X(s, t, u, eps = 0) = ii.D_g1g2_q(s, t, u, eps)/(1 - eps)'
    expect 1 run mine.card antennae/card
    has out '(1 - eps)^-1 times the kernel'
    sed -i '/^norm/s|/(1 - eps)||' mine.card
    expect 0 run mine.card antennae/card --strict
}

test_every_built_in_antenna_has_its_kernels_in_the_cards() {
    for card in "$ROOT"/data/cards/{dijet,dis,dy,ee,higgs,vjet}/*.card; do
        local name=${card#*data/cards/}
        edited "${name%.card}" 's|^term +|term one(1)*|' <<<'one(p1, eps = 0) = 1'
        expect 0 run mine.card antennae/card --strict
    done
}

test_what_cannot_be_judged_is_skipped() {
    edited vjet/qqb_gg 's|ii.A_qqb_g\(1,2;|X(1,2;|' <<<'X(s, t, u) = ii.A_qqb_g(s, t, u)'
    expect 0 run mine.card --points 3
    has out 'has no eps, so the card is four-dimensional'
    sed -i '/^norm/d; s|^X(s, t, u)|X(s, t, u, eps = 0)|' mine.card
    expect 3 run mine.card antennae/card
    edited ee/two_jets '/^norm/d; s|ff.A|X|' <<<'X(sij, sjk, sik, eps = 0) = (1 - 2*eps)*sjk/sij + sik/sij'
    expect 3 run mine.card antennae/card --strict
    has out 'only a part of the kernel'
}

# With no norm and the same formula on both sides, nothing else can see these.
test_a_replaced_antenna_must_have_its_kernels() {
    edited dy/qqb '/^norm/d' <<'CARD'
z = 2; lambda = 3
ff.A(sij, sjk, sik, eps = 0) = ((1 - eps)*(sij/sjk + sjk/sij) + z*sik*s/(sij*sjk) + lambda)/s
    where s = sij + sjk + sik
CARD
    expect 0 run mine.card antennae/card --strict
    sed -i 's/^z = 2/z = 1/' mine.card
    expect 1 run mine.card --points 1
    has out 'mine.card:5: ff.A is replaced here'
    edited rr-dy/qqb_qqb '/^norm/d' <<<'B4(s12, s13, s14, s23, s24, s34) = 1/s34^2'
    expect 1 run mine.card 'antennae/card/*/B4'
    has out 'B4 is replaced here'
}

test_an_own_first_map_at_nnlo() {
    cat >mine.card <<'CARD'
order nnlo
process a* > u u~ g g
real At4(2,4,5,3)
term At4.ordered(2,4,5,3)
term At4.ordered(2,5,4,3)
term ff.A(2,4,3) @ cs(2,4,3) * ff.A([24],5,[34])
term -ff.A(2,4,3) @ cs(2,4,3) * ff.A([24],5,[34]) @ ff([24],5,[34])
term ff.A(2,5,3) @ cs(2,5,3) * ff.A([25],4,[35])
term -ff.A(2,5,3) @ cs(2,5,3) * ff.A([25],4,[35]) @ ff([25],4,[35])
map.cs.I(pi, pj, pk) = pi + pj - s(pi,pj)/(s(pi,pk) + s(pj,pk))*pk
map.cs.K(pi, pj, pk) = (1 + s(pi,pj)/(s(pi,pk) + s(pj,pk)))*pk
CARD
    expect 0 run mine.card 'maps/card/*' --points 4
}

test_the_eikonal_factor_may_have_eps_beyond_its_double_pole() {
    local -i power
    for power in 2 3; do
        sed 's|^term .*|term coupling(2,3) * X(2,4,3)|' "$ROOT/data/cards/ee/two_jets.card" >mine.card
        echo "X(sij,sjk,sik,eps=0) = ff.A(sij,sjk,sik,eps) + eps^$power*sik/(sij*sjk)" >>mine.card
        expect $((power == 2)) run mine.card '*/kernels'
    done
}
