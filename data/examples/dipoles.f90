! Catani-Seymour dipoles (hep-ph/9605323) for two processes, as plug-ins for `antverify check`.
! Overall constants are left out: only real against subtraction matters.
!
!   gfortran -O2 -shared -fPIC dipoles.f90 -o dipoles.so
!   antverify check "e+ e- > u u~ g" --real dipoles.so:ee_real --subtraction dipoles.so:ee_dipoles
!   antverify check "e+ e- > u u~ g" --real dipoles.so:ee_real --terms dipoles.so:ee_terms
!   antverify check "u u~ > e+ e- g" --real dipoles.so:dy_real --subtraction dipoles.so:dy_dipoles

module catani_seymour
  implicit none
  integer, parameter :: dp = kind(1d0)
contains

  pure real(dp) function dot(a, b)
    real(dp), intent(in) :: a(0:3), b(0:3)
    dot = a(0)*b(0) - a(1)*b(1) - a(2)*b(2) - a(3)*b(3)
  end function

  ! One photon between a quark line and a lepton line; the same in every crossing.
  pure real(dp) function born(quark, antiquark, lepton, antilepton)
    real(dp), intent(in), dimension(0:3) :: quark, antiquark, lepton, antilepton
    born = (dot(quark, lepton)**2 + dot(quark, antilepton)**2) / dot(quark, antiquark)**2
  end function

  ! The same with a gluon, in units of 8 pi alpha_s C_F.
  pure real(dp) function emission(quark, antiquark, gluon, lepton, antilepton)
    real(dp), intent(in), dimension(0:3) :: quark, antiquark, gluon, lepton, antilepton
    emission = (dot(quark, lepton)**2 + dot(quark, antilepton)**2 &
                + dot(antiquark, lepton)**2 + dot(antiquark, antilepton)**2) &
               / (2*dot(lepton, antilepton)*dot(quark, gluon)*dot(antiquark, gluon))
  end function

  ! Final emitter i, final spectator k: q takes the mapped momenta, with a zero in the place of j.
  pure subroutine map_final(p, i, j, k, q, y, z)
    real(dp), intent(in) :: p(0:, :)
    integer, intent(in) :: i, j, k
    real(dp), intent(out) :: q(0:, :), y, z
    real(dp) :: ij, ik, jk
    ij = dot(p(:, i), p(:, j))
    ik = dot(p(:, i), p(:, k))
    jk = dot(p(:, j), p(:, k))
    y = ij/(ij + ik + jk)
    z = ik/(ik + jk)
    q = p
    q(:, i) = p(:, i) + p(:, j) - y/(1 - y)*p(:, k)
    q(:, k) = p(:, k)/(1 - y)
    q(:, j) = 0
  end subroutine

  ! Incoming emitter a, incoming spectator b: the final state recoils against j.
  pure subroutine map_initial(p, a, j, b, q, x)
    real(dp), intent(in) :: p(0:, :)
    integer, intent(in) :: a, j, b
    real(dp), intent(out) :: q(0:, :), x
    real(dp) :: old(0:3), new(0:3)
    integer :: n
    x = 1 - (dot(p(:, j), p(:, a)) + dot(p(:, j), p(:, b)))/dot(p(:, a), p(:, b))
    q = p
    q(:, a) = x*p(:, a)
    old = p(:, a) + p(:, b) - p(:, j)
    new = q(:, a) + p(:, b)
    do n = 3, size(p, 2)
      q(:, n) = p(:, n) - 2*dot(p(:, n), old + new)/dot(old + new, old + new)*(old + new) &
                + 2*dot(p(:, n), old)/dot(old, old)*new
    end do
    q(:, j) = 0
  end subroutine
end module

! ---- e+ e- > u u~ g

subroutine ee_real(p, value)
  use catani_seymour
  real(dp), intent(in) :: p(0:3, 5)
  real(dp), intent(out) :: value
  value = emission(p(:, 3), p(:, 4), p(:, 5), p(:, 2), p(:, 1))
end subroutine

! The signature for --terms: each dipole with its mapped momenta and its name.
subroutine ee_terms(p, count, values, mapped, names)
  use catani_seymour
  real(dp), intent(in) :: p(0:3, 5)
  integer, intent(out) :: count
  real(dp), intent(out) :: values(2), mapped(0:3, 5, 2)
  character(len=32), intent(out) :: names(2)
  real(dp) :: q(0:3, 5), y, z
  integer :: n, i, k
  count = 2
  names = ['D(35,4)', 'D(45,3)']
  do n = 1, count
    i = 2 + n
    k = 5 - n
    call map_final(p, i, 5, k, q, y, z)
    values(n) = (2/(1 - z*(1 - y)) - (1 + z))/(2*dot(p(:, i), p(:, 5))) &
                * born(q(:, 3), q(:, 4), q(:, 2), q(:, 1))
    mapped(:, :, n) = q
  end do
end subroutine

subroutine ee_dipoles(p, value)
  use catani_seymour
  real(dp), intent(in) :: p(0:3, 5)
  real(dp), intent(out) :: value
  real(dp) :: values(2), mapped(0:3, 5, 2)
  character(len=32) :: names(2)
  integer :: count
  call ee_terms(p, count, values, mapped, names)
  value = sum(values)
end subroutine

! ---- u u~ > e+ e- g

subroutine dy_real(p, value)
  use catani_seymour
  real(dp), intent(in) :: p(0:3, 5)
  real(dp), intent(out) :: value
  value = emission(p(:, 1), p(:, 2), p(:, 5), p(:, 4), p(:, 3))
end subroutine

subroutine dy_dipoles(p, value)
  use catani_seymour
  real(dp), intent(in) :: p(0:3, 5)
  real(dp), intent(out) :: value
  real(dp) :: q(0:3, 5), x
  integer :: a
  value = 0
  do a = 1, 2
    call map_initial(p, a, 5, 3 - a, q, x)
    value = value + (2/(1 - x) - (1 + x))/(2*x*dot(p(:, a), p(:, 5))) &
                    * born(q(:, 1), q(:, 2), q(:, 4), q(:, 3))
  end do
end subroutine
