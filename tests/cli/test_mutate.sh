# antverify mutate

test_a_small_sample_is_caught_and_mostly_diagnosed() {
    expect 0 mutate --mutants 42 --json -
    json out 'j["format"] == 1 and j["mutants"] == j["caught"] == 42 and j["survivors"] == []'
    json out 'j["diagnosed"] >= 30 and j["diagnosed"] + len(j["undiagnosed"]) == j["caught"]'
    json out 'len(j["kinds"]) == 24 and all(k["mutants"] for k in j["kinds"].values())'
    json out 'sum(j["harmless_reasons"].values()) == j["harmless"]'
    has err "42 of 42 mutants caught"
}

test_own_card_with_any_number_of_jobs() {
    cp "$ROOT/data/cards/dis/q_gg.card" mine.card
    expect 0 mutate mine.card --mutants 9 --seed 5 --jobs 1 --json one.json
    expect 0 mutate mine.card --mutants 9 --seed 5 --jobs 2 --json two.json --verbose
    cmp one.json two.json
    json two.json 'j["caught"] == j["mutants"] == 21'
}

test_verbose_names_a_fault_without_a_repair() {
    cp "$ROOT/data/cards/dis/q_gg.card" mine.card
    expect 0 mutate mine.card --mutants 9 --verbose
    has out "not traced to their line"
}

test_a_fault_that_no_check_notices() {
    printf 'process u u~ > h g\nreal hqgq(1,4,2)\n' >finite.card
    expect 1 mutate finite.card --mutants 1 --json result.json
    json result.json 'j["survivors"] and all(s["file"] == "finite.card" for s in j["survivors"])'
    has out "finite.card, line 2: × -1"
}

test_bad_input() {
    sed 's|c\*N/2  *\* if|c*N * if|' "$ROOT/data/cards/dis/q_gg.card" >wrong.card
    expect 2 mutate wrong.card
    has err "repair the card first"
    expect 2 mutate absent.card
    expect 2 mutate wrong.card wrong.card
    expect 2 mutate --mutants 0
    expect 2 mutate --json absent/result.json
}

test_a_term_that_is_cut_is_not_the_same_as_its_negative() {
    printf '%s\n' 'process a* > u u~ g' 'real ff.A(2,4,3)' 'term X(2,4,3)' \
        'X(sij, sjk, sik) = ff.A(sij, sjk, sik)*(1 + d/sqrt(d^2))/2 where d = 1e-9*(sij + sjk + sik)^2 - sij*sjk' >mine.card
    expect 0 mutate mine.card --mutants 9 --json r.json
    json r.json 'j["kinds"]["sign"]["harmless"] == j["kinds"]["factor-2"]["harmless"] == 0'
}
