# What `antverify run` says about a card that fails.

test_a_factor_is_named_and_the_repaired_line_passes() {
    sed 's|c\*N/2  *\* if|c*N * if|' "$ROOT/data/cards/dis/q_gg.card" >mine.card
    expect 1 run mine.card 'limits/card/*' --points 2 --json report.json
    [ "$(grep -c 'repair, confirmed' out)" = "$(grep -c '^  FAIL' out)" ] || fail "a failure lacks the repair"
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
    has out "no repair found among"
    lacks out "confirmed"
    json report.json 'all(c["diagnosis"]["repairs"] == [] for c in j["checks"] if "diagnosis" in c)'
}
