# `eval --loop`, and the dilogarithm.

# near WANTED TOLERANCE EXPRESSION: in the four numbers of the first line of output.
near() {
    python3 -c 'import sys
born, finite, pole1, pole2 = map(float, open("out").readline().split(","))
wanted, tolerance, got = map(eval, sys.argv[1:])
sys.exit(not abs(got - wanted) < tolerance*abs(wanted))' "$@" || fail "$3 is not $1"
}

test_the_four_numbers_of_madloop() {
    local row
    read -ra row < <(grep -v '^#' "$ROOT/data/reference/madgraph/virt_u_g_to_wp_d.txt")
    echo "${row[@]:0:16}" >point
    expect 0 eval "u g > w+ d" --momenta point --loop --digits 40
    near "${row[16]}" 1e-12 born
    near "${row[17]}" 1e-12 finite
    near "${row[18]}" 1e-12 pole1
    near "${row[19]}" 1e-12 pole2
    expect 0 eval "u g > w+ d" --momenta point --loop --nf 4
    near "${row[18]} + ${row[19]}/17" 1e-12 pole1
}

# MadLoop's tables have no W or Z that decays. These values of MCFM's, at the points that the
# authors of GoSam chose for their examples udeneg and ddeeg, hold the terms that are odd under
# parity. They are in units of alpha_s/(2 pi) times the Born, and 11/6 above those in CDR.
test_leptons_with_a_w_or_a_z_against_mcfm() {
    local ratio='-17/3*finite/pole2 + 11/6'
    cat >w <<EOF
500 0 0 500
500 0 0 -500
483.244841094218 -86.3112218694181 147.629518147233 -451.975082051212
279.253370247231 6.62401666401929 -5.58083951102529 279.119009435087
237.501788658551 79.6872052053988 -142.048678636208 172.856072616124
EOF
    expect 0 eval "u d~ > ve e+ g" --momenta w --loop --mu 1000
    near -6.7719586035440908 1e-11 "$ratio"
    cat >z <<EOF
219.81636757818666 0 0 219.81636757818666
78.514049708950481 0 0 -78.514049708950481
190.91987238779512 -28.468337054964493 10.154026810698143 188.51219376322723
36.663063494801236 27.114750988401063 16.579327972459467 18.278303740841352
70.747481404540792 1.3535860665634296 -26.733354783157612 -65.488179634832392
EOF
    local setting=(--momenta z --loop --mu 91.188 MW=80.44 MZ=91.1876 WZ=2.4952 alpha=1/132.6844139)
    expect 0 eval "d d~ > e- e+ g" "${setting[@]}"
    near 11.09668385408579 1e-9 "$ratio"
    expect 0 eval "d g > e- e+ d" "${setting[@]}"
    near 9.868451542938585 1e-9 "$ratio"
}

test_two_partons() {
    echo '50 0 0 50  50 0 0 -50  100 0 0 0' >point
    expect 0 eval "u u~ > a*" --momenta point --loop --mu 100
    near '(8 - 3.141592653589793**2)/2' 1e-14 finite/pole2
    expect 0 eval "g g > h" --momenta point --loop --mu 100
    near '-(11 + 3*3.141592653589793**2)/6' 1e-14 finite/pole2
    echo '0 0 0 -100  50 0 0 50  50 0 0 -50' >point
    expect 0 eval "a* u > u" --momenta point --loop --mu 100
    near 4 1e-14 finite/pole2
}

test_bad_requests() {
    echo '50 0 0 50  50 0 0 -50  100 0 0 0' >point
    expect 2 eval "u u~ > z g g" --momenta point --loop
    has err 'no built-in one-loop amplitude for "u u~ > z g g"'
    expect 2 eval "u u~ > a*" --momenta point --loop --mu 0
    has err '--mu takes a positive scale'
    expect 2 eval "u u~ > a*" --momenta point --loop --nf 7
    expect 2 eval "u u~ > a*" --momenta point --mu 100
    has err "--mu belongs to"
    expect 2 eval ff.A sij=1 sjk=2 sik=3 --loop
    expect 2 eval "u u~ > a*" --momenta point --loop --exact
    has err 'use --digits N'
}

test_the_dilogarithm() {
    cat >f.ant <<EOF
half = (Li2(1/2) + log(2)^2/2)*12/pi^2
above = (PolyLog[2, 2] + ddilog(sqrt(2)^2/2))*12/pi^2
zero = li2_(0)
f(x) = Li2(x)
maple(x) = dilog(x)
third(x) = polylog(3, x)
EOF
    expect 0 eval half --formulas f.ant --digits 30
    prints 1.00000000000000000000000000000
    expect 0 eval above --formulas f.ant --digits 30
    prints 5.00000000000000000000000000000
    expect 0 eval zero --formulas f.ant --exact
    prints 0
    expect 2 eval f x=1/3 --formulas f.ant --exact
    expect 2 eval maple x=1/3 --formulas f.ant
    has err 'Li2(1 - x) in Maple'
    expect 2 eval third x=1/3 --formulas f.ant
    has err 'weight 2'
    echo 'dilog(x) = Li2(1 - x)' >>f.ant
    expect 0 eval maple x=1 --formulas f.ant --exact
    prints 0
}
