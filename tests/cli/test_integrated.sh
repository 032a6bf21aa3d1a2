# value SUPPORT EPS: a Python expression for that term of the JSON output.
value() { echo "[t['value'] for t in j['terms'] if (t['support'], t['eps']) == ('$1', $2)][0]"; }

test_final_final_needs_no_point() {
    expect 0 eval --integrated ff.A
    has out '19/4 - 7/12*pi^2'
    has out '-1.007269233968793'
    expect 0 eval --integrated ff.G --digits 40 --json -
    json out "$(value bulk 0) == '-1.' + '1' + '6' * 37 + '7' and len(j['terms']) == 3"
    expect 0 eval --integrated ff.G --json /dev/stdout
    json out "len(j['terms']) == 3"
}

test_initial_final_at_a_point() {
    expect 0 eval --integrated if.A_q_gq x=0.5 --json -
    json out "float($(value x=1 -2)) == 1 and float($(value x=1 -1)) == 0.75"
    json out "float($(value bulk -1)) == -1.25 and $(value bulk -2) == '0'"
    # 3/4 - log(Q2)
    expect 0 eval --integrated if.A_q_gq x=1/3 Q2=2 --json -
    json out "abs(float($(value x=1 -1)) - 0.05685281944005469) < 1e-15"
}

test_beams_keep_their_fractions() {
    expect 0 eval --integrated ii.A_qg_q x1=0.3 x2=0.1 --json -
    json out "float($(value x1=1 -1)) == -0.41 and $(value x2=1 -1) == '0' and len(j['terms']) == 12"
}

test_formula_as_text_and_latex() {
    expect 0 eval --integrated if.G_g_qqb
    has out '1/3*D0(x)'
    expect 0 eval --integrated ii.A_qqb_g --latex
    has out '{\cal D}_0(x_1) {\cal D}_0(x_2)'
}

test_own_antenna() {
    echo 'mine(s, t, u) = -2/t' >mine.ant
    expect 2 eval --integrated mine x=0.5 --formulas mine.ant
    has err '--kind'
    # x*(-1/eps + log((1 - x)/x)): the logarithms cancel exactly
    expect 0 eval --integrated mine x=0.5 --formulas mine.ant --kind if --json -
    json out "float($(value bulk -1)) == -0.5 and $(value bulk 0) == '0'"
    echo 'if.mine(s, t, u) = s/t^2' >mine.ant
    expect 2 eval --integrated if.mine x=0.5 --formulas mine.ant
    has err 'mine.ant:1: cannot integrate'
}

# The factor one(…) is 1, and bars the exact integrator.
test_quadrature_agrees_with_the_exact_integral() {
    cat >mine.ant <<'FORMULAS'
one(y) = sqrt(y^2)/y
ff.mine(sij, sjk, sik, eps = 0) = ff.D(sij, sjk, sik, eps)*one(sij)
if.mine(s, t, u, eps = 0) = if.D_q_gg(s, t, u, eps)*one(s)
ii.mine(s, t, u, eps = 0) = ii.D_qg_g(s, t, u, eps)*one(s)
FORMULAS
    for words in 'ff.D Q2=3' 'if.D_q_gg --convolve x^2' 'ii.D_qg_g --convolve x1^2*x2 --from 0.1,0.3'; do
        set -f -- $words
        expect 0 eval --integrated "$@" --json exact.json
        expect 0 eval --integrated "${1%.*}.mine" "${@:2}" --formulas mine.ant --json rough.json
        json rough.json 'len(j["terms"]) == 3 and all(
            abs(float(a["value"]) - float(b["value"])) < float(a["error"]) < 1e-6
            for a, b in zip(j["terms"], json.load(open("exact.json"))["terms"]))'
    done
    expect 2 eval --integrated if.mine x=0.3 --formulas mine.ant
    has err '--convolve may give numbers'
    expect 2 eval --integrated ff.mine --text --formulas mine.ant
}

# Twice the integral is 1/eps^2 + 3/(2 eps) + 5 - 7 pi^2/12 - log(a)^2 + 3/2 (a - 1 - log(a)).
test_a_dipole_with_an_alpha_cut() {
    cat >mine.ant <<'FORMULAS'
ff.V(sij, sjk, sik, eps = 0) = (1 + cut/sqrt(cut^2))/2*(2/(1 - z*(1 - y)) - 1 - z - eps*(1 - z))/sij
    where y = sij/(sij + sjk + sik), z = sik/(sik + sjk), cut = 1/10 - y
ff.inside(sij, sjk, sik) = 1/(sij - 3*sjk)
ff.scaled(sij, sjk, sik) = log(sij)/sjk
FORMULAS
    expect 0 eval --integrated ff.V --formulas mine.ant --json -
    json out "abs(float($(value bulk 0)) + 1.977644852478) < float(j['terms'][2]['error']) < 1e-6"
    json out "abs(float($(value bulk -1)) - 0.75) < 1e-9"
    for name in inside scaled; do
        expect 2 eval --integrated ff.$name --formulas mine.ant
        has err 'nor by quadrature'
    done
}

test_convolution() {
    # -p_qg has the second moment -1/3
    expect 0 eval --integrated if.A_g_qqb --convolve x --json -
    json out "abs(float($(value convolution -1)) + 1/3) < 1e-10"
    expect 0 eval --integrated ii.A_qqb_g --convolve 'x1*x2' --from 0.1,0.2 --json -
    json out "abs(float($(value convolution -2)) - 1) < 1e-10"
    expect 2 eval --integrated if.F_g_gg --convolve 1
    has err 'does not converge'
    expect 2 eval --integrated if.F_g_gg --convolve y
}

test_bad_points() {
    for point in x=0 x=1 x=1.5 x=abc x= x x1=0.3 Q2=2 'x=0.3 Q2=0' 'x=0.3 x=0.4' 'x=0.3 eps=0.1'; do
        expect 2 eval --integrated if.A_q_gq $point
    done
    expect 2 eval --integrated ii.A_qg_q x1=0.3
    expect 2 eval --integrated ff.A x=0.3
    expect 2 eval --integrated ff.A --kind ii
    expect 2 eval --integrated
}
