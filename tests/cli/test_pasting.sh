# Formulas as computer algebra writes them, and small inputs that ask for much work.
pasted=$ROOT/tests/cli/pasted

# (sij^2 + sjk^2 + 2*sik*(sij + sjk + sik))*(sij + 2*sjk + sik/3)*10^80 is 246e80 here.
test_form_in_each_format() {
    for file in "$pasted"/form*.ant; do
        expect 0 eval --formulas "$file" f sij=1 sjk=2 sik=3 --exact
        prints "246$(printf %080d 0)"
    done
}

test_pasted_antennae_pass() {
    for card in mathematica maple; do expect 0 run "$pasted/$card.card"; done
}

test_a_fault_in_pasted_text_is_repaired_on_the_right_line() {
    sed 's/(2\*sik)/(3*sik)/' "$pasted/mathematica.card" >wrong.card
    expect 1 run wrong.card
    has out 'repair, confirmed'
    has out 'wrong.card, line 6: '
    sed 's/#2D1/#3D1/' "$pasted/maple.card" >wrong.card
    expect 1 run wrong.card
    has out 'repair, confirmed'
    has out 'wrong.card, line 11: '
}

test_an_ambiguous_card_is_refused() {
    printf 'process a* > u u~ g\nreal ff.A(2,4,3) +\n     - 1\n' >mine.card
    expect 2 run mine.card
    has err "mine.card:3: the '-' in column 6"
}

# nested BODY: q17 applies it 2^17 times.
nested() {
    echo "q0(x) = $1"
    for i in {1..17}; do echo "q$i(x) = q$((i - 1))(q$((i - 1))(x))"; done
}

test_a_high_power_gets_a_verdict() {
    printf 'process u u~ > z g g\nreal 1/s(1,4)^1000\nterm if.D_q_gg(1;4,5)\n' >power.card
    expect 1 run power.card
}

test_a_card_that_expands_exponentially_is_refused() {
    for body in 'x + 1/x' 'log(x*x + 2)'; do
        { printf 'process u u~ > z g\nreal q14(s(1,4))\n' && nested "$body"; } >nested.card
        expect 2 run nested.card
        has err 'nested calls'
    done
}

test_an_integrand_that_grows_is_refused() {
    { echo 'if.f(s, t, u) = q17(s/t)/u' && nested '(3*x + 1)/(x + 7)'; } >f.ant
    expect 2 eval --formulas f.ant --integrated if.f
    has err 'too large'
    echo 'if.f(s, t, u) = (1e400*s + 1e399*t + 7e300*u + 1)^40/(1e400*s + t + u + 2)^40' >f.ant
    expect 2 eval --formulas f.ant --integrated if.f
    has err 'too large'
}

test_a_costly_zero_is_left_undecided() {
    { echo 'f(a) = q12(a) - q12(a + log(6) - log(2) - log(3))' && nested 'log(x*x + 2)'; } >f.ant
    expect 3 eval --formulas f.ant f a=1
}
