# Cross sections. `run xsec` has the comparisons with MCFM and DISENT.

HADRONS=(--energy 13000 --pdf toy)
THRUST=("e- p > e- j j / z" --energy 318.1195 --x 0.01 --Q2 400 --moment tau)

# agrees FILE ESTIMATE VALUE [ERROR]: within four errors, which are below 5%.
agrees() {
    json "$1" "abs(j$2['value'] - ($3)) < 4*(j$2['error']**2 + (${4:-0})**2)**0.5 < 0.2*abs($3)"
}

value() { python3 -c "import json; print(json.load(open('$1'))$2)"; }

test_annihilation_has_its_known_values() {
    expect 0 xsec "e+ e- > j j / z" --energy 10 alpha=1/137 --accuracy 1e-3 --json r.json
    local born='4*3.14159265/(3*137**2*100)*3.893793721e8*11/3'
    agrees r.json "['lo']" "$born"
    agrees r.json "['parts']['virtual']" "$born*0.118/3.14159265"
    expect 0 xsec "e+ e- > j j j / z" --energy 10 --moment C --points 1 --json c.json
    agrees c.json "['lo']" '4/3*(4*3.14159265**2 - 33)*0.118/(2*3.14159265)'
}

# F2 = sum e^2 x q, with the toy densities at x = 1/2.
test_inclusive_dis_is_the_parton_model() {
    expect 0 xsec "p e- > e- j / z" --energy 100 --pdf toy --x 0.5 --Q2 1000 alpha=1/137 --points 1 --json r.json
    local dbar='0.1939875*0.5**5.9'
    local F2="4/9*(5.1072*0.5**3.8 + $dbar) + 1/9*(3.06432*0.5**4.8 + 2.6*$dbar)"
    json r.json "abs(j['lo']['value']/(2*3.14159265359/137**2/0.5/1e6*1.64*($F2)*3.893793721e8) - 1) < 1e-6"
    json r.json 'j["unit"] == "pb/GeV^2" and set(j["channels"]) == {"q", "g"}'
}

# Closed formulas and built-in cards on one side; trees and generated cards on the other.
test_a_narrow_boson_is_stable_times_its_branching_ratio() {
    expect 0 xsec "p p~ > w- j" --energy 1960 --pdf toy --ptmin 40 --points 1e5 --json stable.json
    expect 0 xsec "p p~ > e- ve~ j" --energy 1960 --pdf toy --ptmin 40 WW=0.01 --mll 79:82 --points 2e5 --json decayed.json
    local ratio='1.16639e-5*80.419**3/(6*2**0.5*3.14159265)/0.01' order
    for order in lo nlo; do
        agrees decayed.json "['$order']" "$ratio*$(value stable.json "['$order']['value']")" \
            "$ratio*$(value stable.json "['$order']['error']")"
    done
    json stable.json 'all(path.startswith("data/cards/vjet/") for path in j["cards"])'
}

test_histograms_add_up_and_are_written() {
    expect 0 xsec "p p > z j" "${HADRONS[@]}" --ptmin 30 --points 1 --histogram ptj=30:7000:6:log \
        --histogram yv=-9,0,9 --json r.json --csv r.csv --yoda r.yoda --html r.html
    has out "per unit of ptj"
    json r.json 'all(abs(sum(b[o]["value"]*(b["high"] - b["low"]) for b in h["bins"])/j[o]["value"] - 1) < 1e-9
        for h in j["histograms"] for o in ("lo", "nlo"))'
    json r.json 'abs(sum(c["nlo"]["value"] for c in j["channels"].values())/j["nlo"]["value"] - 1) < 1e-9'
    agrees r.json "['histograms'][1]['bins'][0]['lo']" "j['lo']['value']/18"
    json r.json 'j["rescued"] > 0 and j["lost"] == 0'
    count r.csv ptj 6
    count r.yoda "BEGIN YODA_SCATTER2D_V2" 6
    count r.html "<svg" 2
    expect 0 merge r.json --csv r.csv --yoda r.yoda --html r.html
}

test_jobs_change_nothing_and_shards_merge() {
    local -a run=(xsec "p p > w+" "${HADRONS[@]}" --histogram yv=-2:2:2 --points 4e4)
    expect 0 "${run[@]}" --shard 1/2 --jobs 1 --json one.json
    expect 0 "${run[@]}" --shard 1/2 --jobs 3 --json again.json
    cmp one.json again.json
    expect 0 "${run[@]}" --shard 2/2 --json two.json
    expect 0 merge one.json two.json --json both.json
    json both.json "len(j['runs']) == 2 and j['nlo']['error'] < 0.85*$(value one.json "['nlo']['error']")"
    agrees both.json "['nlo']" "$(value one.json "['nlo']['value']")" "$(value one.json "['nlo']['error']")"
    expect 2 merge both.json again.json
    has err "has the random numbers of an earlier file"
    expect 0 "${run[@]}" --seed 2 muR=Q/2 --json other.json
    expect 2 merge one.json other.json
    has err 'differs from the first file in "settings"'
    sed 's/"low": -2.0/"low": -2/' two.json >typed.json
    expect 0 merge one.json typed.json
    sed 's/"low": -2.0/"low": null/' two.json >damaged.json
    expect 2 merge damaged.json
    expect 0 run 'maps/ff/*' --json checks.json
    expect 2 merge one.json checks.json
    expect 2 merge checks.json one.json
}

test_limits_on_time_and_interrupts_keep_the_result() {
    expect 3 xsec "p p > z" "${HADRONS[@]}" --accuracy 1e-7 --time 0.01 --json r.json
    json r.json 'j["stopped"] == "time" and j["nlo"]["error"] > 0'
    "$ANTVERIFY" xsec "p p > z" "${HADRONS[@]}" --accuracy 1e-7 --json i.json >out 2>err &
    until (((0x$(awk '/^SigCgt/ { print $2 }' /proc/$!/status) >> 14) & 1)); do sleep 0.1; done
    kill -TERM $!
    local -i status=0
    wait $! || status=$?
    ((status == 3))
    json i.json 'j["stopped"] == "interrupt" and j["nlo"]["value"] > j["lo"]["value"] > 0'
    expect 3 xsec "p p > z" "${HADRONS[@]}" --cut yv=20: --points 1e4
    has err "no point passed the cuts"
}

test_a_users_densities() {
    cc -O2 -shared -fPIC "$ROOT/tests/cli/plugins/densities.c" -o pdf.so -lm
    expect 0 xsec "${THRUST[@]}" --pdf pdf.so:evolvepdf --points 1 --json -
    agrees out "['lo']" '2*0.206412'
    has err "a banner"
    local -a run=(xsec "p p > w+" --energy 1000 --pdf pdf.so --points 1)
    expect 2 "${run[@]}" alpha_s=0.1
    QUIRK=crash expect 2 "${run[@]}"
    has err "crashed"
    QUIRK=no-x expect 2 "${run[@]}"
    has err "of the proton's momentum"
    QUIRK=nan expect 3 "${run[@]}" --json r.json
    json r.json 'j["lost"] > 0 and j["nlo"]["value"] > 0'
    QUIRK=stop expect 2 "${run[@]}"
    has err "ended the program (exit status 0) during the run"
    has err "x is outside the grid"
    expect 0 "${run[@]}" --histogram yv=-2:2:4 --jobs 1 --json one.json
    expect 0 "${run[@]}" --histogram yv=-2:2:4 --jobs 3 --json three.json
    cmp one.json three.json
    json one.json 'all(b["nlo"]["value"] > 0 for b in j["histograms"][0]["bins"])'
}

test_a_users_card_replaces_the_built_in_one() {
    local -a run=(xsec "p p > z" "${HADRONS[@]}" --accuracy 2e-3)
    printf '%s\n' 'process g u > u z' 'norm gV2*gs2/N*Q2' 'real coupling(2,3)*ii.A_qg_q(2,1;3)' \
        'X(s, t, u, eps = 0) = ii.A_qg_q(s, t, u, eps) + 30/(s + t + u)' 'term coupling(2,3) * X(2,1;3)' >mine.card
    expect 0 "${run[@]}" --json own.json
    expect 0 "${run[@]}" mine.card --json mine.json
    json mine.json "j['cards']['mine.card'] == 2 and j['parts']['real']['value'] < -0.02*j['lo']['value']"
    agrees mine.json "['nlo']" "$(value own.json "['nlo']['value']")" "$(value own.json "['nlo']['error']")"
    expect 2 xsec "p p > w+" "${HADRONS[@]}" mine.card
    has err "mine.card has no real emission of this cross section"
    sed -i 's/^term /term 1.01*/' mine.card
    expect 2 "${run[@]}" mine.card
    has err "that pass every check"
    echo 'map.ii.spectator(p1, p2, kj, k) = k' >map.ant
    expect 2 "${run[@]}" --formulas map.ant
    has err "map.ant:1"
}

# refused REASON ARG...
refused() {
    expect 2 xsec "${@:2}"
    has err "$1"
}

test_what_is_infinite_is_refused() {
    refused "give --ptmin 30" "p p > w+ j" "${HADRONS[@]}"
    refused "is infinite" "p p > w+ j" "${HADRONS[@]}" --ptmin 0 --cut ptv=:50
    refused "never merged" "p p > w+ j" "${HADRONS[@]}" --ptmin 30 --radius 0
    refused "not infrared safe" "p p > w+" "${HADRONS[@]}" --histogram njets=0:2:2
    refused "pole at zero mass" "p p > e+ e-" "${HADRONS[@]}"
    refused "no width" "p p > e+ ve" "${HADRONS[@]}" WW=0
    refused "lower end for Q2" "e- p > e- j" --energy 318 --pdf toy
    refused "--moment tau" "e- p > e- j j" --energy 318 --pdf toy --Q2 100:
    refused "--ycut 0.01" "e+ e- > j j j" --energy 91
}

test_bad_input_is_refused() {
    refused "name a process"
    refused "at most one j" "p p > w+ j j" "${HADRONS[@]}" --ptmin 30
    refused "at most one j" "p p > h j" "${HADRONS[@]}" --ptmin 30
    refused "write p for a beam" "u g > w+ d" "${HADRONS[@]}"
    refused "two beams" "p p p > z" "${HADRONS[@]}"
    refused "'/' takes one of" "p p > z / z" "${HADRONS[@]}"
    refused "--energy 13000" "p p > z" --pdf toy
    refused "--pdf toy" "p p > z" --energy 100
    refused "too low" "p p > z" --energy 50 --pdf toy
    refused "--Q2 8100" "p p > a*" "${HADRONS[@]}"
    refused "--lepton-ptmin is for" "p p > z" "${HADRONS[@]}" --lepton-ptmin 20
    refused "no observable 'tau'" "p p > z" "${HADRONS[@]}" --moment tau
    refused "must rise" "p p > z" "${HADRONS[@]}" --histogram yv=1,0
    refused "given twice" "p p > z" "${HADRONS[@]}" muR=Q muR=Q/2
    refused "a scale is" "p p > z" "${HADRONS[@]}" muR=MZ
    refused "unknown parameter 'mur'" "p p > z" "${HADRONS[@]}" mur=10
    refused "massless" "p p > z" "${HADRONS[@]}" MB=4.7
    refused "no phase space" "e- p > e- j" --energy 10 --pdf toy --x 0.01 --Q2 400
}

# planted CHECK FORMULA...: the check passes without them, and fails with them.
planted() {
    expect 0 run "xsec/$1"
    printf '%s\n' "${@:2}" >fault.ant
    expect 1 run "xsec/$1" --formulas fault.ant
}

test_a_wrong_antenna_depends_on_the_cutoff() {
    planted charged-current/cutoff 'if.D_g_qg(s, t, u, eps = 0) = -4/t'
}

# It is a good map in every limit, but not the one that the antennae were integrated over.
test_a_wrong_map_depends_on_finite_terms() {
    planted drell-yan/finite-terms 'x(p1, p2, kj) = 1 - (s(p1, kj) + s(p2, kj))/s(p1, p2)' \
        'map.ii.x1(p1, p2, kj) = 1/(1 + (1/x(p1, p2, kj) - 1)*b/(a + b)) where a = s(p1, kj)^8, b = s(p2, kj)^8' \
        'map.ii.x2(p1, p2, kj) = x(p1, p2, kj)/map.ii.x1(p1, p2, kj)'
}

test_a_wrong_kernel_depends_on_the_scales() {
    planted charged-current/scales 'altarelli.qg(x) = 2*TF*ordered.qg(x)'
}

test_a_wrong_loop_misses_the_reference() {
    echo "$(sed -n 's/^\(loop.leptons(.*\) =.*/\1/p' "$ROOT/core/formulas/loop.ant")" = 0 >fault.ant
    expect 1 run xsec/dis-thrust-squared/reference --points 8 --formulas fault.ant
}
