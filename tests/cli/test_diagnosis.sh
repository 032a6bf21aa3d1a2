# What `antverify run` says about a card that fails.

test_a_factor_is_named_and_the_repaired_line_passes() {
    sed 's|c\*N/2  *\* if|c*N * if|' "$ROOT/data/cards/dis/q_gg.card" >mine.card
    expect 1 run mine.card 'limits/card/*' --points 2 --json report.json
    count out 'repair, confirmed' 1
    json report.json 'all(("repair, confirmed" in str(c)) == (c["verdict"] == "fail") for c in j["checks"])'
    has out "mine.card, line 8: × 1/2"
    has out "leftover/real = -1; term/real: line 8 = 2"
    json report.json 'all(("diagnosis" in c) == (c["verdict"] == "fail") for c in j["checks"])'
    line=$(grep -A1 -F 'mine.card, line 8' out | tail -n 1)
    { sed 8d mine.card && echo "$line"; } >repaired.card
    expect 0 run repaired.card 'limits/card/*' --points 2
}

test_one_limit_gets_the_whole_diagnosis() {
    sed 's|if.D_q_gg|if.F_g_gg|' "$ROOT/data/cards/dis/q_gg.card" >mine.card
    expect 1 run mine.card 'limits/card/*/collinear-2-4' --points 1 --json report.json
    has out "leftover/real at z4 = 0.125:"
    has out "line 8: use if.D_q_gg for if.F_g_gg"
    json report.json 'j["checks"][0]["diagnosis"]["repairs"][0]["limits_passed"] == 18'
    json report.json 'len(j["checks"][0]["diagnosis"]["structures"][0]["profile"]) == 5'
}

# A fault of real programs: the reduced matrix element takes the gluon first, but the gluon channel
# passes it the quark. The quark channel is right, so a test of that one alone shows nothing.
test_quark_and_gluon_in_each_others_slots_in_the_gluon_channel_of_dis() {
    cp "$ROOT/data/cards/dis/q_gg.card" quark.card
    sed -E 's/if.A_q_gq\(\[2\];([^,]*),([^)]*)\)/if.A_q_gq([2];\2,\1)/' \
        "$ROOT/data/cards/dis/g_qqg.card" >gluon.card
    expect 1 run quark.card gluon.card 'limits/card/*' --points 2 --json report.json
    json report.json 'sorted(c["id"].split("/")[2] + "/" + c["limit"] for c in j["checks"]
        if c["verdict"] != "pass") == ["gluon/collinear-2-3", "gluon/collinear-2-4"]'
    has out "gluon.card, line 8: swap 3 and [45] in if.A_q_gq"
    has out "gluon.card, line 10: swap 4 and [35] in if.A_q_gq"
    has out "gluon.card, line 13: swap [34] and 5 in if.A_q_gq"
}

test_no_repair_is_said_to_be_none() {
    sed 's|^term    |term    sqrt(2)*|' "$ROOT/data/cards/ee/two_jets.card" >mine.card
    echo 'term sqrt(3)*ff.E(2,3,4)' >>mine.card
    expect 1 run mine.card 'limits/card/*' --points 1 --json report.json
    count out "no repair found among" 1
    lacks out "confirmed"
    json report.json 'all(c["diagnosis"]["repairs"] == [] for c in j["checks"] if "diagnosis" in c)'
}

# The limits would pass with 1/2 on the real line too.
test_a_repair_must_suit_the_poles() {
    sed '/^term/s|c\*N/2|c*N/4|; /^term/s|(2\*N)|(4*N)|' "$ROOT/data/cards/ee/three_jets_gg.card" >mine.card
    expect 1 run mine.card --points 2 --json report.json
    json report.json 'all([c["action"] for c in r["changes"]] == ["× 2"] * 6
        for f in j["checks"] if "diagnosis" in f for r in f["diagnosis"]["repairs"])'
    count out 'repair, confirmed' 1
}

test_a_change_that_mends_only_the_limits_is_not_confirmed() {
    sed 's|^norm *|norm 3*|; s|c\*N/2  *\* if|c*N * if|' "$ROOT/data/cards/dis/q_gg.card" >mine.card
    expect 1 run mine.card --points 2
    lacks out confirmed
    has out 'this change mends the limits, but is no repair'
    has out 'mine.card, line 8: × 1/2'
}

test_suspects_are_named_where_there_is_no_repair() {
    sed 's|c\*N/2  *\* if|c*N/2 * s(2,3)/Q2 * if|' "$ROOT/data/cards/dis/q_gg.card" >mine.card
    expect 1 run mine.card 'limits/card/*' --points 2 --json report.json
    has out 'suspects, the likeliest first: line 8; each is singular in every failing limit'
    json report.json 'all(c["diagnosis"]["suspects"] == [8] for c in j["checks"] if "diagnosis" in c)'
}

# Line 4 should have N/2. Nine limits fail, and so do the poles.
write_factor_two() {
    cat >factor_two.card <<'CARD'
process u u~ > z g g
real    N/2*(A4(2,4,5,1) + A4(2,5,4,1)) - At4(2,4,5,1)/(2*N)
term    N/2      * if.D_q_gg(1;4,5) * ii.A_qqb_g([1],2;[45])
term    N        * if.D_q_gg(2;4,5) * ii.A_qqb_g(1,[2];[45])
term    -1/(2*N) * ii.A_qqb_g(1,2;4) * ii.A_qqb_g([1],[2];[5])
term    -1/(2*N) * ii.A_qqb_g(1,2;5) * ii.A_qqb_g([1],[2];[4])
CARD
}

test_one_fault_is_reported_once_beside_the_totals() {
    write_factor_two
    local repair='factor_two.card, line 4: × 1/2'
    expect 1 run factor_two.card --json all.json --html page.html --junit all.xml --tap all.tap
    count out 'replay: ' 15
    count page.html "$repair" 1
    for file in all.xml all.tap; do count $file "$repair" 14; done
    json all.json 'sum("line 4: × 1/2" in str(c.get("notes")) for c in j["checks"]) == 14'
    cp out table
    expect 1 merge all.json
    cmp out table
    for style in '' --verbose --quiet --summary; do
        expect 1 merge all.json $style
        count out "$repair" 1
        tail -n 4 out >end
        has end "$repair"
        has end 'FAIL: 7 passed, 15 failed'
    done
}

test_the_summary_of_one_fault_fits_on_a_screen() {
    write_factor_two
    expect 1 run factor_two.card --summary
    test "$(wc -l <out)" -le 50
    count out '  FAIL  ' 15
    count out 'leftover/real' 9
    count out 'must be weaker than lambda^-2' 1
    count out 'must be weaker than lambda^-4' 1
    count out 'replay: ' 2
}

test_several_repairs_say_what_they_are_for() {
    write_factor_two
    printf 'process u u~ > z g\nreal ii.A_qqb_g(1,2;4)\nterm 3*ii.A_qqb_g(1,2;4)\n' >three.card
    expect 1 run factor_two.card three.card 'limits/card/*' --points 2
    count out 'repair, confirmed' 2
    grep -A2 'for the failures in limits/card/three/' out >repair
    has repair 'three.card, line 3: × 1/3'
}

test_the_repair_of_compiled_code_is_reported_once() {
    cc -O2 -shared -fPIC "$ROOT/tests/cli/plugins/dipoles.c" -o dipoles.so -lm
    export LEGS=qqvgg JET_CUT=1e-3 UNCUT=1
    expect 1 check "d d~ > z g g" --real builtin --terms dipoles.so:terms --points 6 --summary --tap all.tap
    has out 'FAIL  limits/plugin/d_dx_to_z_g_g/'
    count out 'repair: multiply the whole subtraction' 1
    count out 'add --norm' 1
    count all.tap 'add --norm' "$(grep -c '^not ok' all.tap)"
}
