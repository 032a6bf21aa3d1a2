# An output replaces an earlier output of its kind, and nothing else.
check=maps/ii/soft-5

write_card() { printf 'process u u~ > z g\nreal ii.A_qqb_g(1,2;4)\nterm ii.A_qqb_g(1,2;4)\n' >"$1"; }

# spares FILE ARG...: the command is refused before it prints anything, and the file stays.
spares() {
    cp "$1" before
    expect 2 "${@:2}"
    has err 'would replace'
    prints ''
    cmp "$1" before
}

test_a_forgotten_file_name_costs_no_card() {
    write_card a.card
    write_card b.card
    for format in json junit tap html csv; do
        spares a.card run "--$format" a.card b.card
        spares a.card check 'u u~ > z g' --real builtin --subtraction builtin "--$format" a.card
        spares a.card judge "--$format" a.card points values
        spares a.card merge "--$format" a.card report.json
    done
    spares a.card list --json a.card
    spares a.card errata --json a.card
    spares a.card mutate --json a.card b.card
    spares a.card eval ff.A sij=1 sjk=2 sik=3 --json a.card
    spares a.card eval --integrated ff.A --json a.card
    spares a.card eval 'g g > g g' --momenta points --json a.card
    spares a.card export b.card --output a.card
    spares a.card points 'u u~ > z g' --output a.card
    ln -s a.card link.html
    spares a.card run b.card --html link.html
}

test_files_of_other_programs_are_spared() {
    for text in '{"format": 1, "seed": 3}' '{"names": ["Emmy"]}' '[[1, 0, 0, 1]]' 'id,x' \
        '<!DOCTYPE html><title>mine</title>' '<?xml version="1.0"?><testsuites name="mine"/>' \
        $'TAP version 13\n1..1\nok 1'; do
        echo "$text" >theirs
        spares theirs run $check --json theirs
    done
}

test_an_input_is_spared_even_if_it_is_a_report_or_empty() {
    expect 0 run $check --json report.json
    ln report.json other.json
    spares report.json merge report.json --html ./report.json
    spares report.json merge other.json --json report.json
    spares report.json merge - --json report.json <other.json
    touch empty.ant
    spares empty.ant run $check --formulas empty.ant --json empty.ant
}

test_reports_replace_each_other() {
    touch report
    for format in json junit tap html csv; do expect 0 run $check "--$format" report; done
    write_card a.card
    expect 0 list --json report
    expect 0 list --names --json report
    expect 0 errata --json report
    expect 0 eval ff.A sij=1 sjk=2 sik=3 --json report
    expect 0 eval --integrated ff.A --json report
    printf '1 0 0 1\n1 0 0 -1\n1 1 0 0\n1 -1 0 0\n' >momenta
    expect 0 eval 'g g > g g' --momenta momenta --json report
    "$ANTVERIFY" mutate a.card --mutants 1 --json report >out || has report '"caught"'
    expect 0 run $check --json report
    json report 'j["summary"]["pass"] == 1'
}

test_points_and_code_replace_only_their_own_kind() {
    for _ in 1 2; do
        expect 0 points 'u u~ > z g' --points 4 --output points.txt
        expect 0 export ff.A --output code
        expect 0 export ff.A --output code --language fortran
    done
    spares points.txt run $check --csv points.txt
    spares points.txt export ff.A --output points.txt
    spares code points 'u u~ > z g' --output code
}

test_streams_are_written_in_place() {
    echo earlier >log
    expect 0 run $check --json /dev/null --csv /dev/null --tap /dev/fd/3 3>>log
    has log earlier
    has log 'ok 1'
    mkfifo pipe
    cat pipe >piped &
    expect 0 run $check --json pipe
    wait
    json piped 'j["summary"]["pass"] == 1'
}
