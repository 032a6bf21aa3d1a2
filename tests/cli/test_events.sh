# `antverify eval` on event files, lists, tables with text, and parameter cards.

SAMPLES=$ROOT/tests/fuzz/momenta
CARD=$ROOT/tests/fuzz/param_card/sm.dat
JETS='50 0 0 50 50 0 0 -50 50 30 0 40 50 -30 0 -40'
OTHER_JETS='5 0 0 5 5 0 0 -5 5 4 0 3 5 -4 0 -3'
Z_JET='90 0 0 90 90 0 0 -90 112.5 -40.5 0 -54 67.5 40.5 0 54'

# event PARTICLE...: a Les Houches event, each particle as "pdg status mother E px py pz m".
event() {
    printf '<event>\n%d 1 1 100 0.0075 0.118\n' $#
    printf '%s\n' "$@" | awk '{print $1, $2, $3, $3, 0, 0, $5, $6, $7, $4, $8, 0, 9}'
    echo '</event>'
}

# two_jets PDG PDG PDG PDG: the point $JETS.
two_jets() {
    event "$1 -1 0 50 0 0 50 0" "$2 -1 0 50 0 0 -50 0" "$3 1 1 50 30 0 40 0" "$4 1 1 50 -30 0 -40 0"
}

as_file() { echo '<LesHouchesEvents version="3.0">'; cat; echo '</LesHouchesEvents>'; }

# value PROCESS POINT [PARAMETER...]: from a plain table.
value() { echo "$2" | "$ANTVERIFY" eval "$1" --momenta - "${@:3}" 2>/dev/null; }

# near VALUE...: the lines of `out`, to nine digits.
near() {
    python3 -c 'import sys
got, wanted = list(map(float, open("out"))), list(map(float, sys.argv[1:]))
sys.exit(len(got) != len(wanted) or any(abs(g / w - 1) > 1e-9 for g, w in zip(got, wanted)))' "$@" ||
        fail "expected the values: $*"
}

# u u~ > z g at $Z_JET, from the textbook: (8/9) g_s^2 g_V^2 (v^2 + a^2) (t^2 + u^2 + 2 s Q^2)/(t u).
z_jet() {
    python3 -c 'from math import *
alpha, GF, MZ, alpha_s = '"${1:-1/132.507, 1.16639e-5, 91.188, 0.118}"'
s2 = 1/2 - sqrt(1/4 - pi*alpha/(sqrt(2)*GF*MZ**2))
s, t, u, Q2 = 180**2, -180*(67.5 - 54), -180*(67.5 + 54), 90**2
print(8/9 * 4*pi*alpha_s * sqrt(2)*GF*MZ**2/4 * ((1 - 8*s2/3)**2 + 1) * (t*t + u*u + 2*s*Q2)/(t*u))'
}

test_channels_are_selected_reordered_and_counted() {
    { two_jets 21 21 21 21; two_jets 2 21 2 21; two_jets 21 21 21 21; two_jets 21 2 2 21; } |
        as_file | gzip >mixed.lhe.gz
    expect 0 eval "u g > u g" --momenta mixed.lhe.gz --json values.json
    near "$(value "u g > u g" "$JETS")" "$(value "g u > u g" "$JETS")"
    has err "2 evaluated, 2 skipped as events of other processes: g g > g g (2)"
    json values.json '[p["event"] for p in j["points"]] == [2, 4] and j["skipped"] == [
        {"reason": "another process", "process": "g g > g g", "count": 2, "line": 2}]'
    expect 2 eval "d g > d g" --momenta mixed.lhe.gz
    has err "g g > g g (2), u g > u g (2)"
}

test_any_number_of_channels_is_counted() {
    { two_jets 21 21 21 21; for code in {1001..1600}; do
        printf '<event>\n1 1 1 1 1 1\n%d -1 0 0 0 0 0 0 0 1 1 0 9\n</event>\n' "$code"
    done; } >many.lhe
    expect 0 eval "g g > g g" --momenta many.lhe --json values.json
    has err "600 skipped"
    json values.json 'len(j["skipped"]) == 501 and sum(s["count"] for s in j["skipped"]) == 600'
}

test_bosons_keep_their_own_virtuality() {
    local -r beams=("2 -1 0 90 0 0 90 0" "-2 -1 0 90 0 0 -90 0") gluon="21 1 1 67.5 40.5 0 54 0"
    local -r boson="112.5 -40.5 0 -54 90" one="56.25 -20.25 45 -27 0" two="56.25 -20.25 -45 -27 0"
    {
        event "${beams[@]}" "23 1 1 $boson" "$gluon"
        event "${beams[@]}" "23 2 1 $boson" "1 1 3 $one" "-1 1 3 $two" "$gluon"
        event "${beams[@]}" "$gluon" "14 1 1 $one" "-14 1 1 $two"
        event "${beams[@]}" "25 2 1 $boson" "15 1 3 $one" "-15 1 3 $two" "$gluon"
        event "${beams[@]}" "$gluon" "11 1 1 $one" "-13 1 1 $two"
    } >z.lhe
    expect 0 eval "u u~ > z g" --momenta z.lhe
    near "$(z_jet)" "$(z_jet)" "$(z_jet)"
    has err "3 of 3 points had a decayed or off-shell boson"
    has err "u u~ > h g (1), u u~ > e- mu+ g (1)"
    expect 2 eval "u u~ > a* g" --momenta z.lhe
    event "2 -1 0 90 0 0 90 0" "-1 -1 0 90 0 0 -90 0" "$gluon" "-11 1 1 $one" "12 1 1 $two" >w.lhe
    expect 0 eval "u d~ > w+ g" --momenta w.lhe alpha=1/128 sin2w=0.2 MW=80
    near "$(value "u d~ > w+ g" "$Z_JET" alpha=1/128 sin2w=0.2 MW=90)"
}

test_lepton_beams_stand_for_their_boson() {
    event "11 -1 0 13 12 0 -5 0" "2 -1 0 10 0 0 10 0" "11 1 1 13 12 0 5 0" "2 1 1 5 3 0 4 0" \
        "21 1 1 5 -3 0 -4 0" >dis.lhe
    expect 0 eval "a* u > u g" --momenta dis.lhe
    near "$(value "a* u > u g" "0 0 0 -10 10 0 0 10 5 3 0 4 5 -3 0 -4")"
    sed 's/^11 1/12 1/; s/^2 1/1 1/' dis.lhe >charged.lhe
    expect 0 eval "w- u > d g" --momenta charged.lhe
    two_jets -11 11 2 -2 >ee.lhe
    expect 0 eval "a* > u u~" --momenta ee.lhe
    near "$(value "a* > u u~" "100 0 0 0 50 30 0 40 50 -30 0 -40")"
}

test_massive_quarks_are_named_and_can_be_projected() {
    event "5 -1 0 50 0 0 49.769066698 4.8" "-5 -1 0 50 0 0 -49.769066698 4.8" \
        "21 1 1 50 30 0 40 0" "21 1 1 50 -30 0 -40 0" >b.lhe
    expect 2 eval "b b~ > g g" --momenta b.lhe
    has err "b.lhe:1: the file's quarks are massive: particle 1 (b) has a mass of 4.8"
    has err "give --mass b=4.8, or add --massless"
    expect 0 eval "b b~ > g g" --momenta b.lhe --massless --json values.json
    near "$(value "b b~ > g g" "$JETS")"
    json values.json 'j["points"][0]["projected"]'
    expect 0 eval "t t~ > g g" --momenta - MT=4.8 < <(sed 's/^\( *-\?\)5 -1/\16 -1/' b.lhe)
    cp out tops
    expect 0 eval "b b~ > g g" --momenta b.lhe --mass b=4.8
    cmp out tops
    expect 2 eval "b b~ > g g" --momenta b.lhe --mass b=4
    has err "its mass is 4.8"
    expect 2 eval "b b~ > g g" --momenta b.lhe --mass c=1.5
    has err "c takes no mass here"
    sed 's/ 4.8 / 9.6 /' b.lhe >damaged.lhe
    expect 2 eval "b b~ > g g" --momenta damaged.lhe --massless
    # Quarks of mass 40 at the angle of $JETS, at rest and boosted by E + pz -> 2 (E + pz).
    printf '%s\n' '50 0 0 50 50 0 0 -50 50 18 0 24 50 -18 0 -24' \
        '100 0 0 100 25 0 0 -25 80.5 18 0 67.5 44.5 -18 0 7.5' >table
    expect 2 eval "g g > b b~" --momenta table
    has err "add --massless"
    expect 0 eval "g g > b b~" --momenta table --massless
    near "$(value "g g > b b~" "$JETS")" "$(value "g g > b b~" "$JETS")"
    # The boson keeps its mass of 90, so the quark goes from E = 70, |p| = 63.2 to that of $Z_JET.
    event "5 -1 0 90 0 0 90 0" "21 -1 0 90 0 0 -90 0" \
        "23 1 1 110 -37.9473319220 0 -50.5964425627 90" \
        "5 1 1 70 37.9473319220 0 50.5964425627 30" >zb.lhe
    expect 0 eval "b g > z b" --momenta zb.lhe --massless alpha=1/128 sin2w=0.2
    near "$(value "b g > z b" "$Z_JET" alpha=1/128 sin2w=0.2 MZ=90)"
}

test_tags_may_stand_anywhere() {
    expect 0 eval "u u~ > z g" --momenta "$SAMPLES/decayed.lhe" --massless
    near "$(z_jet)" "$(z_jet)"
    cat "$SAMPLES/decayed.lhe"{,} >twice.lhe
    expect 0 eval "u u~ > z g" --momenta twice.lhe --massless
    count out . 4
}

test_hepmc_gives_its_hard_process() {
    cat "$SAMPLES/showered.hepmc3" "$SAMPLES/partons.hepmc2" >both.hepmc
    expect 0 eval "u u~ > z g" --momenta both.hepmc
    near "$(z_jet)" "$(z_jet)"
    expect 2 eval "u u~ > z g g" --momenta both.hepmc
    has err "u u~ > z g (2)"
    expect 2 eval "u u~ > z g" --momenta <(sed '/^P 9/d' both.hepmc)
    has err "has not the particles or vertices that it announces"
    expect 2 eval "u u~ > z g" --momenta <(sed 's/MEV/KEV/' both.hepmc)
    has err "must be GEV or MEV"
}

test_a_file_cut_anywhere_is_refused() {
    local -i size
    for name in decayed.lhe showered.hepmc3 partons.hepmc2 lists.json; do
        local process="u u~ > z g"
        [ $name != lists.json ] || process="g g > g g"
        for ((size = $(wc -c <"$SAMPLES/$name") - 3; size > 0; size -= 23)); do
            head -c $size "$SAMPLES/$name" >cut
            expect 2 eval "$process" --momenta cut --massless --json values.json
            [ ! -e values.json ]
        done
    done
    { two_jets 21 21 21 21 | as_file | sed '$d'; } >unfinished.lhe
    expect 2 eval "g g > g g" --momenta unfinished.lhe
    has err "ends before </LesHouchesEvents>"
    expect 2 eval "g g > g g" --momenta <(cat unfinished.lhe; two_jets 21 21 21 21 | as_file)
    has err "cut short"
}

test_every_point_of_a_line_is_evaluated_or_counted() {
    local -r first=$(value "g g > g g" "$JETS") second=$(value "g g > g g" "$OTHER_JETS")
    expect 0 eval "g g > g g" --momenta "$SAMPLES/lists.json"
    near "$first" "$second"
    for layout in 'j, indent=1' '[[p, 0.5] for p in j]' '[sum(p, []) for p in j]' 'sum(j, [])'; do
        python3 -c "import json, sys; j = json.load(sys.stdin); print(json.dumps($layout))" \
            <"$SAMPLES/lists.json" >points.json
        expect 0 eval "g g > g g" --momenta points.json
        near "$first" "$second"
    done
    python3 -c 'import json, sys; print(400 * json.load(sys.stdin))' <"$SAMPLES/lists.json" |
        tr '[]' '{}' >long.m
    expect 0 eval "g g > g g" --momenta long.m
    count out "$second" 400
    expect 0 eval "g g > g g" --momenta <(echo "$JETS $OTHER_JETS")
    near "$first" "$second"
    expect 0 eval "g g > g g" --momenta <(echo "$JETS 0.5 $OTHER_JETS 0.5") --json -
    json out 'len(j["points"]) == 1 and j["skipped"] == [
        {"reason": "further columns that are no physical point", "count": 1, "line": 1}]'
    expect 0 eval "g g > g g" --momenta <(echo "$JETS"; echo "${OTHER_JETS// / and then }")
    has err "1 skipped: text with numbers that fit no row (1, from line 2)"
}

test_tables_may_have_text_columns() {
    local -r wanted=$(value "g g > g g" "$JETS")
    expect 0 eval "g g > g g" --momenta "$SAMPLES/labelled.csv"
    near "$wanted"
    expect 2 eval "g g > g g" --momenta <(sed 's|,40.0|,n/a|' "$SAMPLES/labelled.csv")
    has err ":4: 'n/a' in column 9 is not a number"
    expect 2 eval "g g > g g" --momenta <(sed 's/50/null/' "$SAMPLES/lists.json")
    has err "'null' in column 1 is not a number"
    expect 0 eval "g g > g g" --momenta <(printf '%s\n' "first $JETS ok" "second $JETS good")
    near "$wanted" "$wanted"
    printf '%s\n' 'in 50 0 0 -50 g' 'in 50 0 0 50 u' 'out 50 -30 0 -40 g' 'out 50 30 0 40 u' >named
    expect 0 eval "u g > u g" --momenta named
    near "$(value "u g > u g" "$JETS")"
    expect 2 eval "d g > d g" --momenta named
}

test_a_param_card_sets_parameters_as_madgraph_does() {
    expect 0 eval "u u~ > z g" --momenta "$SAMPLES/partons.hepmc2" "$CARD"
    near "$(z_jet '1/127.9, 1.16637e-5, 91.1876, 0.13')"
    has err "its W mass is not used"
    has err "WH is 'Auto'"
    lacks err "for b is not used"
    { echo '<LesHouchesEvents><header>'; echo '10 = nevents'; echo '<slha>'; cat "$CARD"; echo '</slha>'; } >banner
    expect 0 eval "u u~ > z g" alpha_s=0.1 banner MZ=92 --momenta "$SAMPLES/partons.hepmc2"
    near "$(z_jet '1/127.9, 1.16637e-5, 92, 0.1')"
    echo "$Z_JET" >point
    expect 0 eval "u b~ > w+ g" --momenta point "$CARD" MW=90 MZ=100
    near "$(value "u b~ > w+ g" "$Z_JET" GF=1.16637e-5 alpha_s=0.13 MW=90 MZ=100 Vub=0.0032)"
    has err "its mass of 4.7 for b is not used"
    printf 'Block SMINPUTS\n 2 1.2e-5\n 4 100\nBlock MASS\n 24 90\n' >gmu.dat
    expect 0 eval "u d~ > w+ g" --momenta point gmu.dat
    near "$(value "u d~ > w+ g" "$Z_JET" GF=1.2e-5 MW=90 MZ=100)"
}

test_a_bad_param_card_is_refused() {
    refused() {
        printf "$1" >card.dat
        expect 2 eval "g g > g g" --momenta "$SAMPLES/lists.json" card.dat
        has err "$2"
    }
    refused 'Block MASS\n 23 scan:[90,91]\n' "card.dat:2: 'scan:[90,91]' is not a finite number"
    refused 'Block MASS\n 23\n' "card.dat:2: expected a code and one number"
    refused 'Block MASS\n 23 91\n 23 92\n' "card.dat:3: line 2 gives this entry another value"
    refused 'Block SMINPUTS\n 1 0\n' "card.dat:2: this entry is 1/alpha"
    refused 'DECAY 23 -1\n' "WZ = -1 must be finite, and not negative"
    refused '10000 = nevents\n' "is it a param_card.dat?"
    refused 'Block yukawa\n 6 173\n' "sets no parameter"
    expect 2 eval "g g > g g" --momenta "$SAMPLES/lists.json" "$CARD" "$CARD"
    has err "one param_card.dat at most"
    expect 2 eval "g g > g g" --momenta "$SAMPLES/lists.json" alpha_s 0.1
    has err "expected name=value"
}

test_madgraphs_notation_reaches_eval() {
    expect 0 eval "2 -2 > Z g QED=1 [QCD] @1" --momenta "$SAMPLES/partons.hepmc2"
    near "$(z_jet)"
    has err "the values are the tree's"
    expect 2 eval "u u~ > z g [virt=QCD]" --momenta "$SAMPLES/partons.hepmc2"
    has err "asks for a loop"
}
