# antverify check on BLHA providers, and antverify order.

# provider [FLAG...]: makes olp.so.
provider() { cc -O1 -shared -fPIC "$@" "$ROOT/tests/cli/plugins/provider.c" -o olp.so -lm; }

# contract LINE...: makes zj.olc.
contract() { printf '%s\n' "$@" >zj.olc; }
LOOP='2 -2 -> 21 23 | 1 7'

# poles STATUS [ARG...], tree STATUS [ARG...]
poles() { expect "$1" check "u u~ > z g" --virtual olp.so --contract zj.olc "${@:2}"; }
tree() {
    expect "$1" check "u u~ > z g" --real olp.so --contract zj.olc --subtraction builtin --points 4 \
        --limit 'collinear-*' "${@:2}"
}

test_a_bare_function_needs_no_contract() {
    cc -O2 -shared -fPIC "$ROOT/tests/cli/plugins/quirks.c" -o quirks.so -lm
    touch order.olc
    expect 0 check "u u~ > z" --virtual quirks.so --contract order.olc
    expect 1 check "u u~ > z" --virtual quirks.so --label 2 --json report.json
    json report.json '[c["verdict"] for c in j["checks"]] == ["pass", "fail"]'
    expect 1 check "u u~ > z" --virtual quirks.so --label 3
    has out "0 passed, 2 failed"
    expect 3 check "u u~ > z" --virtual quirks.so --label 4
    expect 3 check "u u~ > z" --virtual quirks.so --label 5
    expect 1 check "u u~ > z" --virtual quirks.so:OLP_EvalSubProcess2 alpha_s=0.13
    has out "right for alpha_s=0.118"
    expect 2 check "u u~ > z" --virtual quirks.so --contract absent.olc
}

test_the_contract_gives_the_label_and_the_order() {
    provider
    contract 'IRregularisation DRED | OK' '1 -1 -> 21 23 | 1 1' "$LOOP"
    poles 0 alpha_s=0.13 --mass z=80 --json report.json
    json report.json 'j["settings"]["blha"] == {"contract": "zj.olc", "accord": 2, "labels": [7],
        "scheme": "DRED", "parameters": {"alphas": 0.13, "mass(23)": 80}}'
    expect 0 check "u~ u > g z" --virtual olp.so --contract zj.olc
    poles 1 --set shift=1e-6
    poles 1 --nf 4
    poles 2 --scheme cdr
    has err "zj.olc has IRregularisation DRED; give --scheme dred"
    poles 3 --label 1
    has err "zj.olc:2: label 1 is that of another process"
    poles 0 --set 'width(23)=2.5'
    has err "did not take width(23)=2.5"
    expect 2 check "u g > z u" --virtual olp.so --contract zj.olc
    has err "has no subprocess u g > z u (2 21 -> 23 2)"
    contract '2 -2 -> 23 21 | 1 7'
    poles 3
}

test_channels_add_up() {
    provider
    contract '2 -2 -> 21 23 | 2 12 13'
    poles 0
    poles 1 --label 12
}

test_names_and_arguments_of_either_accord() {
    contract "$LOOP"
    for habit in BY_VALUE BY_REFERENCE PREFIX; do
        provider -D$habit
        poles 0 alpha_s=0.2
        poles 1 --set shift=1e-6
    done
    expect 0 check "u u~ > z g" --virtual olp.so:zj_OLP_EvalSubProcess2 --contract zj.olc
    echo 'void wj_OLP_EvalSubProcess2(void) {}' >other.c
    provider -DPREFIX other.c
    poles 2
    has err "choose one, as LIB:SYMBOL"
}

test_a_provider_answers_into_a_copy() {
    provider -DANSWERS
    mkdir scratch
    export TMPDIR=$PWD/scratch
    contract 'Extra AnswerFile zj.olc' '2 -2 -> 21 23'
    cp zj.olc before
    poles 0
    cmp zj.olc before
    contract '2 -2 -> 21 23 | 1 99'
    poles 0
    expect 0 check "u u~ > g z" --virtual olp.so
    expect 2 check "d d~ > g z" --virtual olp.so
    has err "answered '1 -1 -> 21 23' with 'Process not found'"
    contract '2 -2 -> 21 23' '1 -1 -> 21 23'
    poles 2
    has err "zj.olc:2: OLP_Start refused the contract"
    rmdir scratch
}

test_stripped_couplings() {
    provider
    contract "$LOOP"
    poles 1 --set factor=1
    has out "the couplings are stripped off: it has 1 in"
    poles 0 --set factor=1 --stripped
    contract 'OperationMode CouplingsStrippedOff | OK' "$LOOP"
    poles 0 --set factor=0.15915494309189535
    has out "with the factor 1/(2 pi)"
    poles 1 --set factor=2
    poles 1 --set factor=1.000001
    poles 1 --set factor=1 --set shift=1e-6
}

test_other_causes_are_named() {
    provider
    contract "$LOOP"
    poles 1 --set factor=0
    has out "both poles are exactly zero"
    poles 1 --set shift=1.9538085820677578
    has out "(4 pi)^eps/Gamma(1 - eps) is expanded"
    poles 1 --set factor=0.1
    has out "although the provider took alpha_s"
    poles 1 --set subleading=0
    has out "cause: the part of colour 1/N and below is missing"
    has out "left at 1/eps, colour 1/N, log(mu^2/s12): -1,"
    lacks out "for alpha_s="
}

test_the_accuracy_excuses_few_points() {
    provider
    contract "$LOOP"
    poles 0 --points 200 --set unstable=0.15
    has out "; the provider calls"
    poles 1 --points 200 --set unstable=0.3 --set accuracy=0
    poles 3 --set unstable=1
    has out "32 are unstable"
    poles 1 --set unstable=1 --set accuracy=1e-9
    contract 'AccuracyTarget 1e-10 | OK' "$LOOP"
    poles 3 --set unstable=1 --set accuracy=1e-9
}

test_trees_serve_as_the_real_emission() {
    provider
    for label in 8 9; do
        contract "$LOOP" 'AmplitudeType Tree | OK' "2 -2 -> 21 23 | 1 $label"
        tree 0 alpha_s=0.13
    done
    contract "$LOOP"
    tree 0
    contract 'MatrixElementSquareType CHsummed | OK' 'AmplitudeType Tree | OK' '2 -2 -> 21 23 | 1 10'
    tree 0
    contract 'AmplitudeType Tree | OK' '2 -2 -> 21 23 | 1 10'
    tree 1
    has out "add --norm 36"
    contract 'AmplitudeType Tree | OK' '2 -2 -> 21 23 | 1 11'
    tree 1
    tree 2 --quad
    tree 2 --stripped
}

test_the_order_file() {
    expect 0 order "u u~ > z g" "g g > h" "e+ e- > u u~"
    [ "$(grep -v '^#' out | xargs)" = "InterfaceVersion BLHA2 Model SMdiag CorrectionType QCD \
IRregularisation CDR AmplitudeType Loop CouplingPower QCD 1 CouplingPower QED 1 2 -2 -> 23 21 \
CouplingPower QCD 2 CouplingPower QED 1 21 21 -> 25 CouplingPower QCD 0 CouplingPower QED 2 \
-11 11 -> 2 -2" ] || fail "another order was expected"
    cp out zj.olc
    provider
    poles 2
    has err "This is an order"
    expect 0 order "g g > g g g" --tree
    has out "AmplitudeType Tree"
    expect 2 order
    expect 2 order "u u > z"
}

test_bad_options() {
    provider
    contract "$LOOP"
    for option in --set=x --set==1 --set=x=y --label=-1 alpha_s=0 eu=1 --quad; do
        poles 2 $option
    done
    expect 2 check "u u~ > z g" --real builtin --subtraction builtin --contract zj.olc
    expect 2 check "u u~ > z g" --real olp.so --subtraction builtin
    has err "--contract"
    echo 'void real(void) {}' | cc -shared -fPIC -x c - -o mine.so
    expect 2 check "u u~ > z g" --real mine.so --subtraction builtin
    has err "write LIB:SYMBOL"
}
