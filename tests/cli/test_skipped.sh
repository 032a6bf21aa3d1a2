# A check that cannot be run is listed in every format, with its reason.

# Leading colour, with no norm: real/ and poles/ are skipped.
part() {
    cat >part.card <<'CARD'
process u u~ > z g g
real    A4(2,4,5,1) + A4(2,5,4,1)
term    if.D_q_gg(1;4,5) * ii.A_qqb_g([1],2;[45])
term    if.D_q_gg(2;4,5) * ii.A_qqb_g(1,[2];[45])
CARD
    expect "$1" run part.card --points 1 "${@:2}"
}

real=real/card/part/u_ux_to_z_g_g/whole
poles=poles/card/part/u_ux_to_z_g_g/u_ux_to_z_g

test_the_table_lists_them() {
    for style in --verbose --quiet; do
        part 0 $style
        has out "$real: with no norm line, real is not known to be the whole"
        has out "$poles: the poles are not checked: part.card:2: real is not the whole"
        has out '21 passed, 0 failed, 0 inconclusive, 2 skipped'
        [ ! -s err ] || fail 'something is on standard error'
    done
}

test_the_summary_lists_them() {
    part 0 --summary
    has out 'real is not known to be the whole'
    has out 'the poles are not checked'
    has out '2 skipped'
}

test_json_has_them_beside_the_checks() {
    part 0 --json r.json
    json r.json "[s['id'] for s in j['skipped']] == ['$real', '$poles']"
    json r.json 'all(sorted(s) == ["id", "reason"] and s["reason"] for s in j["skipped"])'
    json r.json 'all(c["id"].startswith("limits/") for c in j["checks"])'
    json r.json 'j["summary"]["pass"] == len(j["checks"]) == 21'
}

test_junit_tap_html_and_csv_have_them() {
    part 0 --junit r.xml --tap r.tap --html r.html --csv r.csv
    python3 - "$real" "$poles" <<'PYTHON'
import csv, sys, xml.etree.ElementTree as tree
root = tree.parse("r.xml").getroot()
assert (root.get("tests"), root.get("skipped")) == ("23", "2")
cases = [case for case in root.iter("testcase") if case.find("skipped") is not None]
assert [case.get("name") for case in cases] == sys.argv[1:]
assert all("whole" in case.find("skipped").get("message") for case in cases)
rows = list(csv.reader(open("r.csv")))
assert len({len(row) for row in rows}) == 1
assert [row[0] for row in rows if row[1].startswith("skipped: ")] == sys.argv[1:]
PYTHON
    has r.tap '1..23'
    has r.tap "ok 22 - $real # SKIP with no norm line"
    has r.tap "ok 23 - $poles # SKIP the poles are not checked"
    has r.html '<h2>Skipped</h2>'
    has r.html "<code>$poles</code>"
    has r.html 'real is not known to be the whole'
}

test_strict_gives_status_3_and_a_failure_still_1() {
    part 3 --strict
    expect 0 run part.card --points 1 --strict limits/card
    expect 0 run "$ROOT/data/cards/dy/qg.card" --points 1 --strict
    sed -i '$d' part.card
    expect 1 run part.card --points 1 --strict
}

test_a_run_in_which_all_is_skipped_is_no_pass() {
    part 3 real/card
}

test_shards_merge_to_the_same_report() {
    part 0 --json whole.json
    for shard in 1 2 3; do part 0 --shard $shard/3 --json $shard.json; done
    expect 0 merge 3.json 1.json 2.json --json merged.json
    has out '2 skipped'
    json merged.json 'all(j[k] == json.load(open("whole.json"))[k] for k in ("checks", "skipped", "summary"))'
    expect 3 merge 1.json 2.json 3.json --strict
}

test_poles_and_finite_parts_say_why_they_are_skipped() {
    expect 0 run "$ROOT/data/cards/rr-dy/qqb_gg.card" poles/card real/card
    has out 'the poles are not checked: the four-parton antennae are not integrated'
    grep -v '^norm' "$ROOT/data/cards/ee/two_jets.card" >mine.card
    expect 0 run mine.card --points 1
    has out 'the finite part is not checked: the card has no norm line'
}
