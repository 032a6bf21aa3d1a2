LIMIT=limits/vjet/u_ux_to_z_g_g/collinear-4-5

# Right everywhere but for 0.2 < x < 0.202, where no corner lies.
narrow_card() {
    cat >narrow.card <<'EOF'
process u u~ > z g
real    ii.A_qqb_g(s(1,2), s(1,4), s(2,4))*(1 + 1e6*window(-(s(1,4) + s(2,4))/s(1,2)))
term    ii.A_qqb_g(1,2;4)
window(x) = sqrt(w^2) + w where w = (x - 0.2)*(0.202 - x)
EOF
}

test_a_rare_fault_is_found_and_its_point_replays() {
    narrow_card
    local id=limits/card/narrow/u_ux_to_z_g/collinear-1-4
    expect 0 run narrow.card $id --points 3
    expect 1 run narrow.card $id --points 10000 --json report.json
    has out "worst point (fail"
    json report.json 'j["checks"][0]["deep_points"] < 100'
    local -a replay
    read -ra replay < <(python3 -c 'import json
print(json.load(open("report.json"))["checks"][0]["worst"][0]["replay"])')
    expect 1 "${replay[@]:1}" --json one.json
    json one.json 'j["checks"][0]["points"] == 1 and j["checks"][0]["point"] == j["settings"]["point"]'
    has out "alone"
    expect 0 run narrow.card $id --point 0
}

test_neither_jobs_nor_the_vector_path_change_the_report() {
    expect 0 run $LIMIT --points 6000 --jobs 1 --plots --json one.json
    expect 0 run $LIMIT --points 6000 --jobs 3 --plots --json three.json
    ANTVERIFY_VECTOR=portable expect 0 run $LIMIT --points 6000 --plots --json portable.json
    cmp one.json three.json
    cmp one.json portable.json
    json one.json '[sum(h["counts"]) + h["outside"] for h in j["checks"][0]["spikes"]] == [6000] * 3'
    json one.json '[w["verdict"] for w in j["checks"][0]["worst"]] == ["pass"] * 3'
}

test_more_digits_than_the_screen_has_make_every_scan_deep() {
    expect 0 run $LIMIT --points 20 --digits 32 --json report.json
    json report.json 'j["checks"][0]["deep_points"] == 20'
}

test_bad_settings_are_refused() {
    expect 2 run $LIMIT --point -1
    ANTVERIFY_VECTOR=mmx expect 2 run $LIMIT
    has err "use portable, avx2 or avx512"
}
