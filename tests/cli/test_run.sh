write_card() {
    cat >"$1" <<'CARD'
process u u~ > z g g                       # partons 1 2 > 4 5
real    N/2*(A4(2,4,5,1) + A4(2,5,4,1)) - At4(2,4,5,1)/(2*N)
term    N/2      * if.D_q_gg(1;4,5) * ii.A_qqb_g([1],2;[45])
term    N/2      * if.D_q_gg(2;4,5) * ii.A_qqb_g(1,[2];[45])
term    -1/(2*N) * ii.A_qqb_g(1,2;4) * ii.A_qqb_g([1],[2];[5])
term    -1/(2*N) * ii.A_qqb_g(1,2;5) * ii.A_qqb_g([1],[2];[4])
CARD
}

test_the_whole_suite_passes_with_proofs() {
    expect 0 run --json report.json
    json report.json 'j["format"] == 1 and j["summary"] == {"pass": len(j["checks"]), "fail": 0, "inconclusive": 0}'
    json report.json '{c["id"].split("/")[0] for c in j["checks"]} == {"antennae", "maps", "real", "limits", "integrals", "poles", "closure", "nnlo", "loops"}'
    json report.json 'len({c["id"] for c in j["checks"]}) == len(j["checks"])'
    json report.json 'all(c["evidence"] != "numerical" and set(c["routes"].values()) == {"pass"} for c in j["checks"] if "routes" in c)'
    lacks out $'\033'
    test ! -s err
    test "$(grep -c '^  pass ' out)" = "$(grep -c '"id":' report.json)"
    expect 0 merge report.json --summary
    test "$(wc -l <out)" -le 45
    test "$(awk '$1 == "pass" { print $2 }' out | xargs)" = 'antennae/ maps/ real/ limits/ integrals/ poles/ closure/ loops/ nnlo/'
}

test_a_users_card_passes_and_a_wrong_one_replays() {
    write_card "my card's.card"
    expect 0 run "my card's.card"
    has out 'real lambda^-2  remainder lambda^-1'
    lacks out antennae/
    sed -i '$d' "my card's.card"
    expect 1 run "my card's.card" --seed 5
    has out 'in the structure 1/N'
    replay=$(grep -m1 'replay: antverify' out | sed 's/.*replay: antverify//')
    eval "expect 1 $replay"
    has out '0 passed, 1 failed'
}

test_an_undecided_check_gives_status_3() {
    printf 'process a* > u u~ g\nreal sqrt(-s(2,3))\n' >complex.card
    expect 3 run complex.card 'limits/card/*/soft-*'
    has out 'square root'
}

test_one_seed_gives_one_result_on_any_number_of_threads() {
    expect 0 run limits/dy maps --seed 7 --jobs 1 --json one.json
    expect 0 run limits/dy maps --seed 7 --jobs 3 --json three.json
    cmp one.json three.json
    expect 0 run limits/dy maps --seed 8 --json other.json
    test "$(grep mismatch one.json)" != "$(grep mismatch other.json)"
}

test_depth_and_verbose() {
    expect 0 run limits/vjet/u_ux_to_z_g_g/soft-4 --depth 100 --verbose --json report.json
    has out 1.000e-100
    json report.json 'j["checks"][0]["log10_mismatch"] < -95 and j["settings"]["depth"] == 100'
}

test_a_planted_formula_turns_the_suite_red() {
    echo 'ii.D_qg_g(s, t, u, eps = 0) = 2*ff.D(t, u, s, eps)' >wrong.ant
    expect 1 run limits/vjet/u_g_to_z_u_g --formulas wrong.ant
    has out '--formulas wrong.ant'
}

on_terminal() { python3 -c 'import pty, sys; pty.spawn(sys.argv[1:])' "$ANTVERIFY" "$@" >out; }

test_a_terminal_gets_colour_unless_no_color_is_set() {
    TERM=xterm NO_COLOR= on_terminal run maps
    has out $'\033[32mpass'
    has out 'checking 1/'
    TERM=xterm NO_COLOR=1 on_terminal run maps
    lacks out $'\033'
}

test_a_terminal_gets_the_summary_and_a_pipe_the_rows() {
    export NO_COLOR=1
    local group='pass  maps/ii/  momentum maps'
    on_terminal run maps/ii
    has out "$group"
    lacks out soft-5
    on_terminal run maps/ii --verbose
    has out soft-5
    lacks out "$group"
    on_terminal run maps/ii --quiet
    lacks out maps/
    expect 0 run maps/ii
    count out '  pass  ' 6
    expect 0 run maps/ii --summary --json -
    json out 'len(j["checks"]) == 6'
    has err "$group"
    has err '6 passed: 5 exact, 1 certified'
}

test_a_group_that_did_not_pass_says_so() {
    write_card right.card
    sed '$d' right.card >wrong.card
    printf 'process a* > u u~ g\nreal sqrt(-s(2,3))\n' >complex.card
    expect 1 run {right,wrong,complex}.card 'limits/card/*' limits/dy --points 2 --summary --json report.json
    has out 'pass  limits/dy/ '
    has out 'pass  limits/card/right/'
    has out 'FAIL  limits/card/wrong/'
    has out 'INCONCLUSIVE  limits/card/complex/'
    count out 'pass  ' 2
    has out 'square root'
    expect 1 merge report.json --summary --quiet
    has out 'FAIL  limits/card/wrong/'
    lacks out 'pass  '
}

test_list_help_and_version() {
    expect 0 list 'limits/dy/u_ux_to_z_g/soft-?'
    prints limits/dy/u_ux_to_z_g/soft-4
    expect 0 list --names
    has out 'ff.A(sij, sjk, sik, eps)'
    expect 0 --help
    has out 'Examples:'
    expect 0 run --help
    has out '--seed N'
    expect 0 --version
    has out 'antverify '
}

test_bad_usage_gives_status_2() {
    refused() { expect 2 "${@:2}" && has err "$1"; }
    refused 'name a command'
    refused "did you mean 'run'" rnu
    refused "did you mean 'limits/vjet/*'" run 'limits/vjets/*'
    refused "did you mean '--seed'" run --sed 1
    refused "no option '--see'" run --see 1
    refused 'needs a value' run --seed
    refused 'whole number' run --points 0
    refused 'whole number' run --seed 1.5
    refused 'missing.card' run missing.card
    refused 'cannot write' run maps --json no/such/folder.json
    printf 'process g g > g g\nreal 1\n' >born.card
    refused 'born.card:1: this process has no unresolved limit' run born.card
}
