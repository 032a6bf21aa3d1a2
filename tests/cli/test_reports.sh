# A card that fails, under a name that every format has to escape.
hostile='=<b>&"x"#TODO.card'
write_failing_card() {
    printf 'process u u~ > z g\nreal ii.A_qqb_g(1,2;4)\nterm 2*ii.A_qqb_g(1,2;4)\n' >"$hostile"
}

test_junit_counts_and_escapes() {
    write_failing_card
    printf 'process a* > u u~ g\nreal sqrt(-s(2,3))\n' >undecided.card
    expect 1 run "./$hostile" undecided.card maps 'limits/card/*' --junit report.xml --json report.json
    python3 - "$hostile" <<'PY'
import json, sys, xml.etree.ElementTree as xml
root, summary = xml.parse("report.xml").getroot(), json.load(open("report.json"))["summary"]
assert int(root.get("tests")) == len(root.findall(".//testcase")) == sum(summary.values())
assert int(root.get("failures")) == len(root.findall(".//failure")) == summary["fail"] > 0
assert int(root.get("errors")) == len(root.findall(".//error")) == summary["inconclusive"] > 0
assert sys.argv[1] in root.find(".//failure").text
assert root.find(".//property[@name='seed']").get("value") == "1"
PY
}

test_tap_has_a_line_for_each_check() {
    write_failing_card
    expect 1 run "./$hostile" maps/ii 'limits/card/*' --tap -
    has out '1..15'
    test "$(grep -c '^ok ' out) $(grep -c '^not ok ' out)" = '7 8'
    test "$(grep -cvE '^(TAP version 13|1\.\.15|ok |not ok |# )' out)" = 0
}

test_html_is_self_contained_with_failures_first() {
    write_failing_card
    expect 1 run "./$hostile" limits/dy/u_g_to_z_u 'limits/card/*' --html page.html --csv data.csv
    lacks page.html '<b>&'
    lacks page.html '<script'
    lacks page.html 'http'
    has page.html 'real / subtraction'
    has page.html 'real − subtraction'
    has page.html 'href="data:text/csv,'
    test "$(grep -oE '<h2>[A-Za-z]+' page.html | xargs)" = '<h2>Failed <h2>Passed <h2>Settings'
    python3 - <<'PY'
import csv
rows = list(csv.DictReader(open("data.csv")))
assert {row["plot"] for row in rows} == {"approach", "spike"}
assert all(row["id"].startswith("limits/") for row in rows)
PY
}

test_a_report_on_standard_output_is_alone_there() {
    expect 0 run maps --json -
    json out 'j["summary"]["fail"] == 0 and j["versions"]["flint"]'
    expect 2 run maps --json - --junit -
    expect 2 run maps --json - --junit /dev/stdout
}

test_a_refused_run_leaves_the_old_report() {
    expect 0 run maps/ii/soft-5 --json report.json
    cp report.json old
    expect 2 run nothing --json report.json
    has err 'matches no check'
    cat report.json* | cmp - old
}

test_shards_merge_into_the_report_of_one_run() {
    write_failing_card
    words=(maps limits/dy "./$hostile" --seed 3 --plots)
    expect 1 run "${words[@]}" --json whole.json --html whole.html
    parallel --will-cite -q "$ANTVERIFY" run "${words[@]}" --jobs 1 --shard {}/4 --json shard-{}.json ::: 1 2 3 4 >log || true
    expect 1 merge shard-{3,1,4,2}.json --json merged.json --html merged.html
    cmp whole.json merged.json
    cmp whole.html merged.html
}

test_more_shards_than_checks() {
    for i in 1 2; do expect 0 run maps/ii/soft-5 --shard $i/2 --json $i.json; done
    expect 0 merge 1.json 2.json
    has out '1 passed'
}

test_missing_and_mismatched_shards_are_refused() {
    refused() { expect 2 merge "${@:2}" && has err "$1"; }
    expect 0 run maps --shard 1/2 --json 1.json
    refused 'shard 2/2 is missing' 1.json
    refused 'given twice' 1.json 1.json
    expect 0 run maps --shard 2/2 --json 2.json --seed 2
    refused 'differ in their seed' 1.json 2.json
    expect 0 run maps/ff --shard 2/2 --json 2.json
    refused 'selectors, cards or formulas' 1.json 2.json
    expect 0 run maps --shard 2/3 --json 2.json
    refused 'number of shards' 1.json 2.json
    sed -i '0,/"verdict": "pass"/s//"verdict": "fail"/' 1.json
    refused 'missing or altered' 1.json
    head -c 300 2.json >cut.json
    refused 'not JSON' cut.json
    echo '[]' >other.json
    refused 'not a report' other.json
    expect 2 run maps --shard 0/2
}
