# antverify points and judge, with the Python example between them.

evaluate() {
    expect 0 points "u u~ > z g" --output points.txt "$@"
    python3 "$ROOT/data/examples/evaluate.py" <points.txt >values.txt
}

# rewrite FORMAT FACTOR: values.txt with a factor on the subtraction, as changed.txt.
rewrite() { awk -v f="$1" -v x="$2" '{ printf f "\n", $1, $2, $3 * x }' values.txt >changed.txt; }

test_python_example() {
    evaluate
    expect 0 judge points.txt values.txt --json report.json
    json report.json 'j["summary"] == {"pass": 5, "fail": 0, "inconclusive": 0}'
    rewrite '%s %.17g %.17g' 1.000001
    expect 1 judge points.txt changed.txt
    has out "replay: antverify judge points.txt changed.txt --limit soft-4"
}

test_values_as_programs_write_them() {
    evaluate --points 4
    expect 0 judge points.txt values.txt
    local verdicts
    verdicts=$(cat out)
    rewrite '%s;%.16E;%.16E\r' 1
    { printf '\xef\xbb\xbftag;real;subtraction\r\n'; sort -r changed.txt | tr 'E.' 'D,'; } >sheet.csv
    expect 0 judge points.txt - <sheet.csv
    has out "5 passed"
    gzip points.txt values.txt
    expect 0 judge points.txt.gz values.txt.gz
    prints "$verdicts"
}

test_few_digits_are_inconclusive() {
    evaluate --points 8
    rewrite '%s %.5g %.5g' 1.000001
    expect 3 judge points.txt changed.txt
    has out "the values have only 5 digits"
}

test_values_cannot_be_mismatched() {
    evaluate --points 4
    for other in --seed=2 --mass=z=91 --quad; do
        expect 0 points "u u~ > z g" --points 4 $other --output other.txt
        expect 2 judge other.txt values.txt
        has err "values.txt:1: "
        has err "for other points"
    done
    sed '$d' values.txt >short.txt
    expect 2 judge points.txt short.txt
    has err "1 of "
    sed '7p' values.txt >twice.txt
    expect 2 judge points.txt twice.txt
    has err "twice.txt:8: "
    cut -d' ' -f2- values.txt >untagged.txt
    expect 2 judge points.txt untagged.txt
    has err "the point's tag"
    expect 2 judge values.txt points.txt
    has err "give the point file first"
    sed 's/"format":1/"format":2/' points.txt >future.txt
    expect 2 judge future.txt values.txt
    has err "format 2"
    sed 's/"azimuths":4/"azimuths":400/' points.txt >damaged.txt
    expect 2 judge damaged.txt values.txt
    has err "damaged"
    sed '9s/ [^ ]*$/ NaN/' values.txt >nan.txt
    expect 3 judge points.txt nan.txt
}

# A header of format 1 as it was first written, with values of its own making: 1/lambda^2 + 1.
test_a_stored_point_file_keeps_opening() {
    echo '# {"format":1,"antverify":"0.1.0","process":"u u~ > z g","seed":1,"settings":{"points":4,"order":"nlo","quad":false},"probes":false,"limits":[{"name":"soft-4","top":0.125,"ratio":0.5,"power":2.0,"resolution":0.0009765625,"azimuths":1,"quarter_turns":false,"spin":false}]}' >points.txt
    awk 'BEGIN { for (i = 0; i < 128; i++) { r = 4 ^ (3 + i % 32); printf "%d %.17g %.17g\n", 767991666 + i, r + 1, r } }' >values.txt
    expect 0 judge points.txt values.txt
}

test_double_unresolved_points() {
    expect 0 points "u u~ > z g g" --order nnlo --points 4
    has out '"name":"soft-4-5"'
    expect 2 points "u u~ > z g" --order nnlo
}
