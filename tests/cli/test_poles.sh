# A card with no couplings and no norm line.
bare_card() {
    cat <<CARD
process ${1:-u u~ > z g g}
real    N/2*(A4(2,4,5,1) + A4(2,5,4,1)) - At4(2,4,5,1)/(2*N)
term    N/2      * if.D_q_gg(1;4,5) * ii.A_qqb_g([1],2;[45])
term    N/2      * if.D_q_gg(2;4,5) * ii.A_qqb_g(1,[2];[45])
term    -1/(2*N) * ii.A_qqb_g(1,2;4) * ii.A_qqb_g([1],[2];[5])
term    -1/(2*N) * ii.A_qqb_g(1,2;5) * ii.A_qqb_g([1],[2];[4])
CARD
}

# pole_verdicts STATUS CARD VERDICTS: the verdicts of the card's pole checks, as a Python list.
pole_verdicts() {
    expect "$1" run "$2" --points 1 --json report.json
    json report.json "[c['verdict'] for c in j['checks'] if c['id'].startswith('poles/')] == $3"
}

test_the_built_in_poles_cancel_exactly() {
    expect 0 run poles closure --json report.json
    json report.json 'all(c["evidence"] == "exact" for c in j["checks"]
                          if c["id"].startswith("poles/") and "madgraph" not in c["id"])'
    json report.json 'sum("madgraph" in c["id"] for c in j["checks"]) == 6'
    json report.json 'all(any(c["id"].startswith("closure/" + family) for c in j["checks"])
                          for family in ("ee", "dis", "dy", "higgs"))'
}

test_a_card_without_a_norm_gets_its_pole_check() {
    for process in 'u u~ > z g g' 'b~ b > a* g g' 's c~ > w- g g'; do
        bare_card "$process" >mine.card
        pole_verdicts 0 mine.card "['pass']"
    done
}

test_a_failure_says_what_is_left() {
    bare_card | sed '$d' >mine.card
    pole_verdicts 1 mine.card "['fail']"
    has out 'left at 1/eps^2, colour 1/N, delta(1 - x1)*delta(1 - x2): 1/2'
    has out 'left at 1/eps, colour 1/N, D0(x1)*delta(1 - x2): -1/2'
    has out 'left at 1/eps, colour 1/N, log(|s12|/mu^2): -1/2'
    has out 'u u~ > z d d~, NF - 1 times'
}

test_a_card_with_its_own_antenna() {
    bare_card | sed 's/if.D_q_gg(1;4,5)/(own(1;4,5) + own(1;5,4)) @ if(1;4,5)/' >mine.card
    echo 'own(s, t, u) = ff.d(t, s, u) + 3/(s + t + u)' >>mine.card
    pole_verdicts 0 mine.card "['pass']"
    sed -i 's|3/(s + t + u)|1/s|' mine.card
    pole_verdicts 1 mine.card "['fail']"
}

test_a_wrong_norm_fails() {
    { bare_card; echo 'norm gV2*gs2*coupling(1,2)*(N^2 - 1)/N^2*Q2'; } >mine.card
    pole_verdicts 1 mine.card "['fail']"
    sed -i 's/gs2/gs2^2/' mine.card
    pole_verdicts 0 mine.card "['pass']"
}

test_a_term_with_no_born_fails() {
    { cat "$ROOT/data/cards/vjet/gg.card"; echo 'term c * if.G_g_qqb(1;4,5)'; } >mine.card
    expect 1 run mine.card 'poles/card/*'
    has out 'leave no Born process'
}

test_no_pole_check_where_none_is_possible() {
    bare_card | grep -v '1/(2\*N)' | sed 's| - At4.*||' >leading_colour.card
    pole_verdicts 0 leading_colour.card '[]'
    json report.json 'any(s["id"].startswith("poles/") for s in j["skipped"])'
}

test_a_printed_pole_formula_is_held_against_the_cards() {
    echo 'if.E_q_qqp(s, t, u, eps = 0) = ff.E(u, t, s, eps)' >wrong.ant
    expect 1 run poles/paper/poles.qq_qq --formulas wrong.ant
    has out 'no difference is on record'
}

test_an_integrable_term_leaves_the_poles_checked() {
    for harmless in 'log(s/(s + t + u))/s' '1/sqrt(t*u)' '1/(t + u)' 'pi*t/(t^2 + s^2)'; do
        { sed '/^process.*[zw]/d' "$ROOT/data/cards/dy/qqb.card"
          echo "X(s, t, u) = $harmless"
          echo 'term X(1,2;4)'; } >mine.card
        expect 0 run mine.card poles/card closure/card --strict
        has out '1 more is integrable'
        sed -i 's/^norm */norm 2*/' mine.card
        expect 1 run mine.card poles/card closure/card
        has out '0 passed, 2 failed'
    done
}

test_a_singular_term_is_never_left_out() {
    for singular in 'log(s/(s + t + u))/t' '1/(t + u)^2*s'; do
        { bare_card; echo "X(s, t, u) = $singular"; echo 'term X(1,2;4)'; } >mine.card
        expect 1 run mine.card poles/card
    done
    for beyond in '1/(t*log(-t/s))' 'log(-t/s)/t' '(-t/s)^eps/t'; do
        { bare_card; echo "X(s, t, u, eps = 0) = $beyond"; echo 'term X(1,2;4)'; } >mine.card
        expect 3 run mine.card poles/card
        has out 'the poles are not checked: mine.card:8: cannot integrate'
    done
    { bare_card; echo 'term s(1,5)/(s(1,4)*s(4,5)) @ ii(1,2;4)'; } >mine.card
    expect 3 run mine.card poles/card
    has out 'a parton outside its map'
}

test_a_term_of_order_eps_is_integrated() {
    { sed '/^process.*[zw]/d; /^term/s/ii.A_qqb_g/X/' "$ROOT/data/cards/dy/qqb.card"
      echo 'X(s, t, u) = ii.A_qqb_g(s, t, u)'
      echo 'Y(s, t, u) = (t + u)^2/(t*u*(s + t + u))'
      echo 'term -eps*coupling(1,2) * Y(1,2;4)'; } >mine.card
    expect 0 run mine.card --points 1 --strict
    sed -i 's|^Y.*|& + s/(t*u)|' mine.card
    pole_verdicts 1 mine.card "['fail']"
}
