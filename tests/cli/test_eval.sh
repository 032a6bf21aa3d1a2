# `antverify eval`: formulas, processes and files of momenta.

REFERENCE=$ROOT/data/reference/madgraph
ZGG=$REFERENCE/u_ux_to_z_g_g.txt

# agrees FILE TOLERANCE: the lines of `out` are MadGraph's values, the last column of FILE.
agrees() {
    python3 - "$1" "$2" <<'END' || fail "not the values of $1"
import sys
wanted = [float(line.split()[-1]) for line in open(sys.argv[1]) if line[0] != "#"]
got = [float(line) for line in open("out")]
sys.exit(len(got) != len(wanted) or any(abs(g / w - 1) > float(sys.argv[2]) for g, w in zip(got, wanted)))
END
}

# rewrite EXPRESSION: prints the Python expression for each point `p` of $ZGG, a list of (E, px, py, pz).
rewrite() {
    python3 - "$ZGG" "$1" <<'END'
import sys
for line in open(sys.argv[1]):
    if line[0] != "#":
        x = [float(word) for word in line.split()]
        print(eval("(" + sys.argv[2] + ")", {"p": [tuple(x[i:i + 4]) for i in range(0, 20, 4)]}))
END
}

test_a_formula_prints_its_value_alone() {
    expect 0 eval ff.A sij=1 sjk=2 sik=3
    prints 3.4166666666666667
    [ ! -s err ]
    expect 0 eval --exact ff.A sij=1 sjk=2 sik=3 eps=1/2
    prints 73/24
    expect 0 eval split.qg z=$'\u2212'0.5d0 --digits 3
    prints 0.833
    expect 0 eval map.if.K p=5,0,0,5 kj=1,1,0,0 'kk=(3,0,3,0)' --exact
    prints 13/4,1,3,-3/4
}

test_many_digits() {
    echo 'f = pi' >f.ant
    expect 0 eval f --formulas f.ant --digits 100000
    [ "$(wc -c <out)" = 100002 ]
    grep -q '^3\.14159265358979.*5549362465$' out
    expect 2 eval f --formulas f.ant --digits 100001
    has err "from 1 to 100000"
}

test_digits_that_double_precision_keeps() {
    printf '\xef\xbb\xbff(x) = (sqrt(1 + x) \xe2\x88\x92 1)/x  # r\xe9sum\xe9\r\n' >f.ant
    expect 0 eval f x=1e-10 --formulas f.ant --double
    prints '0.49999999998750000  # double precision keeps 7 digits: 0.5000000413701855'
    expect 0 eval f x=1e-40 --formulas f.ant --double --json -
    json out 'j == {"format": 1, "name": "f", "digits": 17, "value": "0.50000000000000000",
                    "double": "0", "double_digits": 0}'
}

test_what_cannot_be_decided_has_status_3() {
    echo 'f = log(6) - log(2) - log(3)' >f.ant
    expect 3 eval f --formulas f.ant
    prints ""
    has err "no digit can be guaranteed"
}

test_bad_requests_name_the_cause() {
    expect 2 eval ff.a sij=1
    has err "did you mean 'ff.A'"
    expect 2 eval ff.A sij=1 skj=2 sik=3
    has err "no variable 'skj' (did you mean 'sjk'?)"
    expect 2 eval ff.A sjk=2
    has err "needs a value for sij, sik"
    expect 2 eval ff.A sij=1 sjk=2 sik=3 sij=1
    has err "given twice"
    expect 2 eval ff.A sij=1 sjk=0 sik=3
    has err "singular"
    has err "sjk = 0"
    expect 2 eval ff.A sij=1,5 sjk=2 sik=3
    has err "neither a number"
    expect 2 eval ff.A sij=nan sjk=2 sik=3
    has err "not a finite number"
    expect 2 eval ff.A sij=1 sjk=2 sik=3 --json eps=1
    has err "--json takes a file"
    expect 2 eval map.ff.I pi=1 pj=2 pk=3
    has err "E,px,py,pz"
    expect 2 eval ff.A --latex
    has err "goes with --integrated"
    expect 2 eval "u u~ > z g"
    has err "needs --momenta"
    expect 2 eval "u u~ > z g g" --momenta "$ZGG" alphas=0.1
    has err "did you mean 'alpha_s'"
    expect 2 eval "u u~ > z g g" --momenta "$ZGG" MZ=91.1876
    has err "its mass is 91.188, but MZ is 91.1876"
    expect 2 eval "u u~ > z g" --momenta "$ZGG"
    has err "not conserved"
}

test_processes_give_madgraphs_numbers() {
    for file in "$REFERENCE"/[gu]_*.txt; do
        expect 0 eval "$(sed -n 's/^# process: //p' "$file")" --momenta "$file"
        agrees "$file" 1e-12
    done
    has err "4 of 4 points put back on shell"
    expect 0 eval "u u~ > z g g" --momenta - --json values.json alpha_s=0.236 <"$ZGG"
    json values.json "abs(float(j['points'][3]['value']) / $(tail -1 "$ZGG" | cut -d' ' -f21) - 4) < 1e-12"
    json values.json "[p['value'] for p in j['points']] == open('out').read().split()"
}

test_more_digits_extend_fewer() {
    local -r file=$REFERENCE/u_dx_to_wp_g_g.txt # MW is irrational
    expect 0 eval "u d~ > w+ g g" --momenta "$file" --digits 300
    mv out long
    expect 0 eval "u d~ > w+ g g" --momenta "$file" --digits 60
    python3 -c 'from decimal import *
getcontext().prec = 60
assert [+Decimal(x) for x in open("long")] == [Decimal(x) for x in open("out")]'
}

test_madgraphs_layouts() {
    rewrite '"\n".join(" %.16E %.16E %.16E %.16E" % k for k in p).replace("E", "D")' >PS.input
    expect 0 eval "u u~ > z g g" --momenta PS.input
    agrees "$ZGG" 1e-12
    rewrite '" Phase space point:\n\n ------\n n   E   px   py   pz   m\n"
             + "".join("%2d%15.6E%15.6E%15.6E%15.6E  0.0\n" % (i + 1, *k) for i, k in enumerate(p))
             + " ------\n Matrix element =   1.0E-003  GeV^   -2\n ------"' >check.log
    expect 0 eval "u u~ > z g g" --momenta check.log
    agrees "$ZGG" 1e-4
    grep -qE 'moved by more than [0-9.]+e-07' err
}

test_spreadsheets_and_les_houches_events() {
    { echo 'px;py;pz;E'; rewrite '"\n".join("%r;%r;%r;%r" % (*k[1:], k[0]) for k in p)'; } |
        sed 's/\./,/g; s/-/\xe2\x88\x92/g; s/$/\r/' | iconv -f UTF-8 -t UTF-16 >sheet.csv
    expect 0 eval "u u~ > z g g" --momenta sheet.csv
    agrees "$ZGG" 1e-12
    rewrite '"<event>\n5 1 1 1 1 1\n" + "".join(
        "%d %d 0 0 0 0 %+.10e %+.10e %+.10e %.10e 0 0 9\n" % (pdg, 1 - 2*(i < 2), *p[i][1:], p[i][0])
        for pdg, i in [(-2, 1), (2, 0), (21, 3), (21, 4), (23, 2)]) + "</event>"' | gzip >events.lhe.gz
    expect 0 eval "u u~ > z g g" --momenta events.lhe.gz
    agrees "$ZGG" 1e-8
    expect 2 eval "d d~ > z g g" --momenta events.lhe.gz
    has err "events.lhe.gz:1: the event's particles have the PDG codes -2 2 > 21 21 23"
}

test_exchanged_bosons_keep_their_virtuality() {
    printf '0 0 0 -10\n10 0 0 10\n5 3 0 4\n5 -3 0 -4\n' >breit
    expect 0 eval "a* u > u g" --momenta breit
    [ ! -s err ]
    expect 0 eval "w- u > d g" --momenta breit
    [ ! -s err ]
}

test_singular_points_leave_no_report() {
    printf '10 0 0 10\n10 0 0 -10\n15 0 0 -5\n5 0 0 5\n' >point
    expect 2 eval "u u~ > a* g" --momenta point --json values.json
    has err "point:1: the point is singular: particles 1 (u) and 4 (g) are exactly collinear"
    [ ! -e values.json ]
}

test_what_is_no_file_of_momenta_is_refused() {
    expect 2 eval "u u~ > z g" --momenta .
    has err "is a directory"
    expect 2 eval "u u~ > z g" --momenta absent
    has err "absent: cannot open"
    expect 2 eval "u u~ > z g" --momenta /dev/zero
    has err "not a text file"
    expect 2 eval "u u~ > z g" --momenta /dev/null
    has err "holds no momenta"
    expect 2 eval "u u~ > z g" --momenta <(yes 'and so on')
    has err "goes on and on"
    expect 2 eval "u u~ > z g" --momenta <(yes 1)
    has err "the line has 1 number"
    expect 2 eval "u u~ > z g" --momenta <(yes | tr -d '\n')
    has err "the line has more than"
    expect 2 eval f --formulas <(yes '# comment')
    has err "more than 16 MiB"
}
