# The options of `check` that stand in for a wrapper.

# u u~ > z g, in the conventions of MCFM: p(14, 4), all outgoing, the energy last, the gluon in place
# 5 and the Z in none. The real emission fills an array of channels, and the subtraction is a function.
build_foreign() {
    cat >foreign.f90 <<'CODE'
double precision function s(p, i, j)
  double precision :: p(14, 4)
  s = 2*(p(i, 4)*p(j, 4) - sum(p(i, 1:3)*p(j, 1:3)))
end function
subroutine emission(p, msq)
  double precision :: p(14, 4), msq(-5:5, -5:5), s, t, u
  t = s(p, 1, 5)
  u = s(p, 2, 5)
  msq = 1/t**2
  msq(2, -2) = (t**2 + u**2 + 2*s(p, 1, 2)*(s(p, 1, 2) + t + u))/(t*u)
  if (p(1, 4) > 0 .or. p(1, 3) > 0 .or. any(p(3:4, :) /= 0)) stop 'wrong layout'
end subroutine
double precision function dipole(p, i)
  double precision :: p(14, 4), s, x
  x = 1 + (s(p, 1, 5) + s(p, 2, 5))/s(p, 1, 2)
  dipole = -s(p, 1, 2)/s(p, i, 5)*(2/(1 - x) - 1 - x)
end function
double precision function subtraction(p)
  double precision :: p(14, 4), dipole
  subtraction = dipole(p, 1) + dipole(p, 2)
end function
subroutine terms(p, n, values, mapped)
  double precision :: p(14, 4), values(2), mapped(14, 4, 2), dipole, s
  n = 2
  do i = 1, 2
    values(i) = dipole(p, i)
    mapped(1:2, :, i) = p(1:2, :)
    mapped(i, :, i) = p(i, :)*(1 + (s(p, 1, 5) + s(p, 2, 5))/s(p, 1, 2))
  end do
end subroutine
subroutine unmapped(p, n, values, mapped)
  double precision :: p(14, 4), values(2), mapped(14, 4, 2)
  call terms(p, n, values, mapped)
  mapped(2, :, 2) = p(2, :)
end subroutine
CODE
    gfortran -shared -fPIC foreign.f90 -o f.so
    foreign=("u u~ > z g" --real f.so:emission --leading 14 --energy-last --all-outgoing --slots 1,2,0,5)
}

test_a_program_with_other_conventions_needs_no_wrapper() {
    build_foreign
    expect 0 check "${foreign[@]}" --element 41 --subtraction f.so:subtraction --returns subtraction --json report.json
    json report.json 'j["settings"]["slots"] == "1,2,0,5" and j["settings"]["all-outgoing"] is True'
    expect 1 check "${foreign[@]}" --element 40 --subtraction f.so:subtraction --returns subtraction
    has out '--all-outgoing --slots 1,2,0,5 --element 40'
}

test_mapped_momenta_come_back_in_the_same_layout() {
    build_foreign
    expect 0 check "${foreign[@]}" --element 41 --terms f.so:terms
    expect 1 check "${foreign[@]}" --element 41 --terms f.so:unmapped
    has out 'FAIL  collinear-2-4'
    has out 'pass  collinear-1-4'
}

test_a_fifth_component_and_functions_in_quadruple_precision() {
    cat >five.c <<'CODE'
typedef const __float128 (*event)[5];
static __float128 s(event p, int i, int j) {
    return 2 * (p[i][0] * p[j][0] - p[i][1] * p[j][1] - p[i][2] * p[j][2] - p[i][3] * p[j][3]);
}
__float128 real(event p) { return p[3][4] * p[3][4] / (s(p, 0, 2) * s(p, 1, 2)) + p[2][4]; }
__float128 sub(event p) { return (s(p, 0, 1) + s(p, 0, 2) + s(p, 1, 2)) / (s(p, 0, 2) * s(p, 1, 2)); }
CODE
    cc -shared -fPIC five.c -o five.so
    expect 0 check "a* > u u~ g" --real five.so:real --subtraction five.so:sub --returns both --with-mass \
        --slots 4,1,2,3 --quad --points 6
}

test_bad_layouts_are_refused() {
    refused() {
        expect 2 check "u u~ > z g" --real builtin --terms builtin "${@:2}"
        has err "$1"
    }
    refused '--slots takes 4 numbers' --slots 1,2,3
    refused '--slots takes 4 numbers' --slots 1,2,3,4,
    refused '--slots takes 4 numbers' --slots 1,-2,3,4
    refused 'names 2 twice' --slots 1,2,2,4
    refused 'particle 4 is a parton' --slots 1,2,3,0
    refused "beyond the array's 4 places" --slots 1,2,3,5 --leading 4
    refused '--leading takes a whole number from 4' --leading 3
    refused '--returns is real, subtraction or both' --returns value
    refused 'write --returns real' --returns both
    expect 2 check "u u~ > z" --virtual none.so --energy-last
    has err 'does not go with --virtual'
}
