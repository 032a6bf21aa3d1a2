# antverify check --integrated

plugin() { cc -O2 -shared -fPIC "${@:2}" "$ROOT/$1" -o p.so -lm; }

# dis STATUS [OPTION ...]: the dipoles of a* u > u g, without their limits.
dis() {
    [ -f p.so ] || plugin tests/cli/plugins/added_back.c
    LEGS=vqqg expect "$1" check "a* u > u g" --real p.so:real --terms p.so:terms --integrated "p.so:${FORM:-dis}" \
        --limit 'integrated' --json report.json "${@:2}"
}

# failed NAME...: just these checks of the integrated terms did not pass.
failed() {
    json report.json "sorted(c['id'].split('/')[-1] for c in j['checks'] if c['verdict'] != 'pass') == sorted('$*'.split())"
}

test_dipoles_with_I_K_P_and_alpha() {
    plugin data/examples/catani_seymour.c
    expect 0 check "u u~ > a* g g" --real builtin --terms p.so:terms --integrated p.so:integrated --strict --json report.json
    json report.json 'len([c for c in j["checks"] if c["id"].startswith("integrated/plugin/u_ux_to_astar_g_g/")]) == 11'
    json report.json 'all(abs(c["difference"]) < 1e-5 and c["error"] < 5e-5 for c in j["checks"] if "error" in c)'
}

test_dipoles_that_change_flavour() {
    plugin data/examples/catani_seymour.c -DFLAVOURS=2,1,22,2,1 -DALPHA=1.0
    expect 0 check "u d > a* u d" --real builtin --terms p.so:terms --integrated p.so:integrated --strict
    sed 's/return to == GLUON ? CF \* x :/return to == GLUON ? 0 :/' "$ROOT/data/examples/vjet_born.h" >vjet_born.h
    cp "$ROOT/data/examples/catani_seymour.c" .
    cc -O2 -shared -fPIC -DFLAVOURS=2,1,22,2,1 -DALPHA=1.0 catani_seymour.c -o p.so -lm
    expect 1 check "u d > a* u d" --real builtin --terms p.so:terms --integrated p.so:integrated --json report.json
    failed regular-1 regular-2
    has out "* z, on beam 2"
}

test_fks_with_its_cuts_and_its_own_densities() {
    plugin data/examples/fks.c -DFLAVOURS=2,21,22,2,21
    expect 0 check "u g > a* u g" --real builtin --terms p.so:terms --fractions p.so:fractions \
        --integrated p.so:integrated --convolved --strict
}

test_antennae_and_their_maps() {
    plugin tests/cli/plugins/added_back.c
    expect 0 check "a* > u u~ g" --real builtin --terms builtin --integrated p.so:final_antenna --strict
    expect 0 check "u u~ > a* g" --real builtin --terms builtin --integrated p.so:initial_antenna --strict
    FAULT_IN=both SIZE=0.01 expect 1 check "u u~ > a* g" --real builtin --terms builtin \
        --integrated p.so:initial_antenna --limit regular-1-2
}

test_an_integrated_dipole_that_ignores_alpha() {
    plugin tests/cli/plugins/added_back.c
    local -a command=(check "e+ e- > u u~ g" --real p.so:real --terms p.so:terms --integrated p.so:two_jets)
    ALPHA=0.1 expect 0 "${command[@]}" --strict
    ALPHA=1e-4 expect 0 "${command[@]}" --limit delta
    ALPHA=0.1 FAULT_IN=alpha expect 1 "${command[@]}" --json report.json
    failed delta
    has out "need the same cut"
}

test_a_final_final_map_of_its_own() {
    plugin tests/cli/plugins/added_back.c
    expect 0 check "e+ e- > u u~ g" --real p.so:real --terms p.so:own_terms --integrated p.so:two_jets --strict
}

test_each_part_is_a_check_of_its_own() {
    dis 0
    FAULT_IN=delta SIZE=1e-4 dis 1
    failed delta
    FAULT_IN=plus SIZE=0.75 dis 1
    failed plus-2
    has out "3/4 [1/(1 - z)]+, on beam 2"
    FAULT_IN=eps dis 1
    failed regular-2
    has out "-4/3 * (1 - z), on beam 2"
    FAULT_IN=pole SIZE=1e-4 dis 1
    failed single-pole
    FAULT_IN=mu-r SIZE=2 dis 1
    failed mu-r
    has out "2 delta(1 - z)"
    FAULT_IN=mu-f dis 1
    failed mu-f
    has out "1 * (1 + z), on beam 2"
    FAULT_IN=odd dis 1
    has out "no known kernel"
    json report.json '{c["id"].split("/")[-1]: c["verdict"] for c in j["checks"]}["delta"] == "inconclusive"'
}

test_conventions_are_named() {
    FAULT_IN=dred dis 1
    has out "give --scheme dred"
    FAULT_IN=dred dis 0 --scheme dred
    dis 1 --scheme dred
    has out "give --scheme cdr"
    FAULT_IN=prefactor dis 1
    has out "-2/9 pi^2"
    has out "exp(-eps gamma)"
    FAULT_IN=sign dis 1
    has out "every part is -1 times"
    NORM=2.5e-9 dis 1
    has out "every part is 4e+08 times"
    FAULT_IN=no-poles dis 3 --strict
    json report.json 'len(j["skipped"]) == 2'
}

test_convolved_with_densities() {
    export FORM=dis_convolved
    dis 0 --convolved
    FAULT_IN=end-point dis 1 --convolved
    has out "a term lacks its density"
    FAULT_IN=other-fraction dis 1 --convolved
    FAULT_IN=lepton-cut dis 1 --convolved
}

test_cuts_on_other_momenta() {
    plugin tests/cli/plugins/jet_cuts.c -DFLAVOURS=2,-2,22,1,-1 -DALPHA=1.0
    local -a command=(check "u u~ > a* d d~" --real builtin --terms p.so:terms --integrated p.so:integrated)
    expect 0 "${command[@]}" --limit integrated
    plugin tests/cli/plugins/jet_cuts.c
    command[1]="u u~ > a* g g"
    expect 0 "${command[@]}" --limit cuts
    for momenta in real both first; do
        CUT_ON=$momenta expect 1 "${command[@]}" --limit cuts
        has out "is cut on other momenta than its mapped ones"
    done
}

test_what_cannot_be_judged_is_no_pass() {
    FAULT_IN=nan dis 3
    FAULT_IN=crash dis 3
    has out "the integrated terms crashed"
    CUT_OFF=1e-8 dis 0
    CUT_OFF=1e-4 dis 3
    FAULT=0.01 LEGS=vqqg expect 1 check "a* u > u g" --real p.so:real --terms p.so:terms --integrated p.so:dis
    has out "it is run only if no limit fails"
    FAULT=0.01 dis 3
    has out "the terms miss the singularities"
    expect 3 check "e+ e- > u u~ g" --real p.so:real --terms p.so:strange_terms --integrated p.so:two_jets --strict
    has out "the map of term 1 D(35,4) is none that antverify can invert"
}

test_bad_input() {
    FAULT_IN=lepton dis 2
    has err "a beam that is no parton"
    dis 2 --scheme fdh4
    dis 2 --quad
    FORM=absent dis 2
    expect 2 check "a* u > u g" --real p.so:real --subtraction p.so:subtraction --integrated p.so:dis
    has err "needs --terms"
    expect 2 check "a* u > u g" --real p.so:real --terms p.so:terms --convolved
    expect 2 check "a* u > u g" --real p.so:real --terms p.so:terms --integrated p.so:dis --limit absent
    has err "regular-2"
}
