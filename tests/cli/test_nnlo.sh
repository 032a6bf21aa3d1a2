# Two unresolved partons, as a user meets them: in eval, in a card and in a plug-in.

# Beam 2 is never rescaled. The map is on shell and conserves momentum, but has the wrong limits.
wrong_map() {
    printf '%s\n' 'map.ii4.x1(p1, p2, kj, kk) = dot(q, q)/s(p1, p2) where q = p1 + p2 - kj - kk' \
        'map.ii4.x2(p1, p2, kj, kk) = 1'
}

test_eval_knows_the_maps() {
    expect 0 eval map.if4.x p=10,0,0,10 kj=1,1,0,0 kk=1,0,1,0 kl=5,0,0,-5 --exact
    prints 109/120 # (20 + 20 + 200 - 2 - 10 - 10)/240
    expect 0 eval map.ii4.x1 p1=4,0,0,4 p2=4,0,0,-4 kj=1,0,0,1 kk=2,0,0,-2 --exact
    prints 3/4
    expect 0 eval map.ii4.x2 p1=4,0,0,4 p2=4,0,0,-4 kj=1,0,0,1 kk=2,0,0,-2 --exact
    prints 1/2
    expect 0 eval map.ff4.I pi=1,0,0,1 pj=2,0,0,2 pk=3,-3,0,0 pl=4,-4,0,0 --exact
    [ "$(tr -d ' ' <out)" = 3,0,0,3 ] || fail "the parent is not pi + pj"
}

test_a_card_with_a_wrong_map_fails() {
    grep -v ^points "$ROOT/data/cards/rr-dy/qqb_gg.card" >mine.card
    expect 0 run mine.card --points 4 --json report.json
    json report.json '({"soft-4-5", "collinear-2-4-5", "soft-4-collinear-1-5", "collinear-1-4-collinear-2-5"}
        <= {c.get("limit") for c in j["checks"] if c["id"].startswith("nnlo/card/mine/")})'
    wrong_map >>mine.card
    expect 1 run mine.card --points 4 --json report.json
    json report.json '[c["verdict"] for c in j["checks"] if c.get("limit") == "collinear-2-4-5"] == ["fail"]'
    has out "replay: antverify run"
}

test_a_four_parton_antenna_needs_the_order() {
    grep -v '^order' "$ROOT/data/cards/rr-2jet/qqbgg.card" >mine.card
    expect 2 run mine.card
    has err "order nnlo"
}

# plug CARD: the card in double precision, as dy.so. Its missing partons are the last, as --terms wants.
plug() {
    expect 0 export "$1" N=3 vu=1 au=1 gV2=1 gs2=1 --name dy --output dy.c
    cat >>dy.c <<EOF
void terms(const double *p, int *count, double *values, double *mapped, char *names) {
    (void)names;
    *count = $(grep -c '^term' "$1");
    dy_terms(p, values, mapped);
}
EOF
    cc -O1 -shared -fPIC dy.c -o dy.so -lm
}

test_a_plug_in_with_a_wrong_map_fails() {
    local -a check=(check "u u~ > z g g" --order nnlo --real dy.so:dy_real --terms dy.so:terms --points 8)
    cp "$ROOT/data/cards/rr-dy/qqb_gg.card" mine.card
    plug mine.card
    expect 0 "${check[@]}"
    wrong_map >>mine.card
    plug mine.card
    expect 1 "${check[@]}" --limit collinear-2-4-5
}

# other CARD PROCESS: the card serves this process too.
other() {
    { echo "process $2" && grep -v '^process' "$ROOT/data/cards/$1.card"; } >mine.card
    expect 0 run mine.card --points 1
}

test_other_channels_need_only_a_process_line() {
    other rr-dis/q_qqqb "a* u~ > u~ u~ u"
    other rr-dy/qg_qg "d~ g > w+ u~ g"
    other rr-dy/qqb_qqb "u d~ > w+ u u~"
}

test_a_card_sets_its_share_of_the_points() {
    cp "$ROOT/data/cards/rr-dy/qqb_gg.card" mine.card
    expect 0 run mine.card 'nnlo/card/*/soft-4' --points 128 --json report.json
    json report.json '[c["points"] for c in j["checks"]] == [6]'
    sed -i 's/^points.*/points = 3/' mine.card # a definition of that name
    expect 0 run mine.card 'nnlo/card/*/soft-4' --points 5 --json report.json
    json report.json '[c["points"] for c in j["checks"]] == [5]'
}

# with_prefactors CARD BEFORE AFTER: each term of the card between these two factors.
with_prefactors() {
    awk '!(/^process/ && seen++)' "$ROOT/data/cards/$1.card" | sed -E "s|^term +(.*)|term $2*(\1)*$3|" >mine.card
}

test_a_prefactor_leaves_the_checks_after_a_map() {
    for card in rr-2jet/qqbgg rr-dis/g_qqbg rr-dy/qqb_gg; do
        with_prefactors $card 1 1
        expect 0 list mine.card 'nnlo/card/*/after-*'
        mv out plain
        with_prefactors $card Q2 1/Q2
        expect 0 list mine.card 'nnlo/card/*/after-*'
        cmp out plain
        expect 0 run mine.card 'nnlo/card/*/after-*' --strict
    done
}

# x s(1,2)/s([1],2) is 1 only on the real momenta that belong to the mapped ones.
test_a_prefactor_sees_the_momenta_that_map_to_the_limit() {
    sed -E '/@ ii\(\[1\],2;/s|^term +(.*)|term (s(1,2)*(s(1,4) + s(1,5) + s(4,5))/(s(1,4) + s(1,5))) * \1|' \
        "$ROOT/data/cards/rr-dy/qqb_gg.card" | sed -E 's|(\* ii.A_qqb_g\(\[1\],2;\[45\]\) @)|/s([1],2) \1|' >mine.card
    expect 0 run mine.card 'nnlo/card/*/after-if-1-*'
    cp "$ROOT/data/cards/rr-dy/qqb_gg.card" mine.card
    cat >>mine.card <<'CARD'
Y(s, t, u) = t*u/(s + t + u)^3
term s(4,5)/s(1,2) * Y(1;4,5) * ii.A_qqb_g([1],2;[45]) @ ii([1],2;[45])
CARD
    expect 1 run mine.card 'nnlo/card/*/after-if-1-4-5-collinear-2-45'
}
