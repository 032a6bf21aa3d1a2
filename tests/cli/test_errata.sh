test_the_misprints_are_listed_with_their_checks() {
    expect 0 errata --json errata.json
    has out 'correct  4*t^2/s'
    json errata.json 'any((e["name"], e["form"], e["correct"]) == ("if.D_q_gg", "unintegrated", "4*t^2/s")
                          for e in j["errata"])'
    json errata.json 'all(e["printed"] != e["correct"] and e["place"] and e["reason"] and e["difference"]
                          and e["form"] in ("unintegrated", "integrated", "process") for e in j["errata"])'
    json errata.json 'j["unexpected"] == []'
    expect 0 list
    mv out ids
    json errata.json '{e["check"] for e in j["errata"]} <= set(open("ids").read().splitlines())'
    json errata.json '"ii.G_gq_q" in {e["name"] for e in j["conventions"]} - {e["name"] for e in j["errata"]}'
}

test_a_new_difference_turns_it_red() {
    echo 'ii.G_qqb_g(s, t, u, eps = 0) = 2*ff.G(t, s, u, eps)' >wrong.ant
    expect 1 errata --formulas wrong.ant --json -
    json out '"integrals/paper/ii.G_qqb_g" in [e["check"] for e in j["unexpected"]]'
    json out '"ii.G_qqb_g" in [e["name"] for e in j["errata"]]'
}

test_the_manual_has_the_current_tables() {
    expect 0 errata --markdown
    sed -n '/^## Misprints$/,$p' "$ROOT/docs/errata.md" | diff - out || fail "run: make errata-doc"
}

test_bad_usage() {
    expect 2 errata if.D_q_gg
    expect 2 errata --json missing/errata.json
}
