# Exported code is compiled, run, and compared with `eval`. Both languages have the same C
# interface, so one driver calls either.

# build ARG...: exports in both languages, and links each with driver.c as ./c and ./fortran.
build() {
    expect 0 export "$@" --output code.c
    expect 0 export "$@" --output code.f90
    cc -std=c99 -pedantic -Wall -Wextra -Werror -c code.c -o c.o
    gfortran -std=f2008 -Wall -Wno-unused-dummy-argument -Werror -c code.f90 -o fortran.o
    cc driver.c c.o -lm -o c
    cc driver.c fortran.o -lm -o fortran
}

# driver DECLARATIONS STATEMENTS: show(x) prints a number.
driver() {
    cat >driver.c <<EOF
#include <stdio.h>
static void show(double x) { printf("%.17g\n", x); }
$1
int main(void) { $2 return 0; }
EOF
}

# want ARG...: adds what `eval` prints to the expected numbers.
want() {
    expect 0 eval "$@"
    tr ',' ' ' <out >>wanted
}

agree() {
    for program in c fortran; do
        "./$program" >got
        python3 -c 'import sys
got, wanted = ([float(x) for x in open(name).read().split()] for name in ("got", "wanted"))
sys.exit(not (0 < len(got) == len(wanted)
              and all(abs(a - b) <= 1e-11 * abs(b) + 1e-300 for a, b in zip(got, wanted))))' ||
            fail "$program gives $(xargs <got), but eval $(xargs <wanted)"
    done
}

test_a_formula() {
    driver 'double A4(double, double, double, double, double, double);' \
        'show(A4(1, 2, 3, 4, 5, 6)); show(A4(1, 1e-9, 3, 2e-9, 5, 3e-9));'
    build A4
    want A4 s12=1 s13=2 s14=3 s23=4 s24=5 s34=6
    want A4 s12=1 s13=1e-9 s14=3 s23=2e-9 s24=5 s34=3e-9
    agree
}

test_a_fixed_variable_is_no_argument() {
    driver 'double antenna(double, double, double);' 'show(antenna(1, -2, -3.5));'
    build if.D_q_gg eps=1/10 --name antenna
    want if.D_q_gg s=1 t=-2 u=-3.5 eps=1/10
    agree
}

test_four_vectors() {
    driver 'void map_ff_I(const double *, const double *, const double *, double *);' \
        'double i[] = {5, 3, 4, 0}, j[] = {1, 0, 0, 1}, k[] = {3, -2, -2, -1}, v[4];
         map_ff_I(i, j, k, v); for (int m = 0; m < 4; m++) show(v[m]);'
    build map.ff.I
    want map.ff.I pi=5,3,4,0 pj=1,0,0,1 pk=3,-2,-2,-1
    agree
}

test_the_dilogarithm_in_each_of_its_ranges() {
    echo 'abs(x, ant_dilog) = ant_dilog*Li2(x)' >f.ant
    local points=(-1e9 -1.5 -1 -0.3 0 1e-20 1e-9 0.5 0.7 1 1.3 2 2.5 1e9)
    driver 'double f(double, double);' "$(printf 'show(f(%s, 2)); ' "${points[@]}")"
    build abs --formulas f.ant --name f
    for x in "${points[@]}"; do want abs --formulas f.ant "x=$x" ant_dilog=2; done
    agree
}

test_awkward_names_and_every_function() {
    echo 'f(int, v0, x, X, F, unused) = sqrt(int)*log(v0) - exp(-x)/X + pi*F^-3 - 1/3' >f.ant
    driver 'double f(double, double, double, double, double, double);' 'show(f(2, 3, 4, 5, 6, 7));'
    build f --formulas f.ant
    want f --formulas f.ant int=2 v0=3 x=4 X=5 F=6 unused=7
    agree
}

test_a_process() {
    driver 'void u_g_to_z_u(const double *, double *);' \
        'double p[] = {9, 0, 0, 9, 9, 0, 0, -9, 13, -3, 0, -4, 5, 3, 0, 4}, v;
         u_g_to_z_u(p, &v); show(v);'
    build "u g > z u" MZ=12 MW=10 alpha_s=0.13
    printf '%s\n' '9 0 0 9' '9 0 0 -9' '13 -3 0 -4' '5 3 0 4' >point
    want "u g > z u" --momenta point MZ=12 MW=10 alpha_s=0.13
    agree
}

# At this point s12 = 324, s14 = -18 and s24 = -162.
test_a_card() {
    cat >mine.card <<'EOF'
process u u~ > z g
norm    7
real    N*s(1,2)/s(1,4)
term    N * ii.A_qqb_g(1,2;4)
term    NF * ii.G_qqb_g(1,2;4)
EOF
    cat >expected.ant <<'EOF'
real(N) = -7*N*324/18
first(N) = 7*N*ii.A_qqb_g(324, -18, -162)
second(NF) = 7*NF*ii.G_qqb_g(324, -18, -162)
both(N, NF) = first(N) + second(NF)
EOF
    driver 'void mine_real(const double *, double, double *);
            void mine_subtraction(const double *, double, double *);
            void mine_terms(const double *, double, double *, double *);' \
        'double p[] = {9, 0, 0, 9, 9, 0, 0, -9, 13, -3, 0, -4, 5, 3, 0, 4}, v[2], mapped[32];
         mine_real(p, 5, v); show(v[0]); mine_subtraction(p, 5, v); show(v[0]);
         mine_terms(p, 5, v, mapped); show(v[0]); show(v[1]);
         show(mapped[0]/9); show(mapped[16 + 4]/9); show(mapped[12]);'
    build mine.card N=3
    want real --formulas expected.ant N=3
    want both --formulas expected.ant N=3 NF=5
    want first --formulas expected.ant N=3
    want second --formulas expected.ant NF=5
    want map.ii.x1 p1=9,0,0,9 p2=9,0,0,-9 kj=5,3,0,4
    want map.ii.x2 p1=9,0,0,9 p2=9,0,0,-9 kj=5,3,0,4
    echo 0 >>wanted
    agree
}

test_a_built_in_card_with_several_processes() {
    driver '' ''
    build higgs/qg
    has code.c 'void qg_u_g_to_h_u_real(const double *p'
    has code.f90 'pure subroutine qg_ux_g_to_h_ux_terms('
}

test_bad_requests_are_refused() {
    expect 2 export
    expect 2 export ff.Q
    has err "did you mean"
    expect 2 export ff.A ep=0
    has err "did you mean 'eps'"
    expect 2 export ff.A eps=0 eps=1
    has err "twice"
    expect 2 export ff.A sij=1,0,0,1
    expect 2 export ff.A sij=0
    has err "divides by zero"
    expect 2 export ff.A --language cobol
    expect 2 export ff.A --name 'a b'
    has err "try a_b"
    expect 2 export missing.card
    expect 2 export "u u > z g"
    echo 'f(x) = 1e400*x' >f.ant
    expect 2 export f --formulas f.ant --output f.c
    has err "range of a double"
    [ ! -e f.c ] || fail "a failed export left a file"
}
