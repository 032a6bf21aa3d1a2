* Declarations and traces for squared amplitudes of massless partons, all outgoing, in four
* dimensions. p134 stands for p1 + p3 + p4, s134 for its square and d134 for 1/s134.
Off statistics;
#define INVARIANTS "12,13,14,23,24,34,123,124,134,234"
Vectors p1, p2, p3, p4, p13, p14, p23, p24, p123, p124, p134, p234;
Indices mu, rho, sigma, e3, e4, f3, f4;
#do i = {`INVARIANTS'}
  Symbols s`i';
#enddo
#do i = {`INVARIANTS'}
  Symbols d`i';
#enddo

* Takes the traces and writes scalar products as invariants s_ij = 2 p_i.p_j.
#procedure traces
  trace4, 1;
  trace4, 2;
  contract;
  #do i = 1, 2
    id p`i'3 = p`i' + p3;
    id p`i'4 = p`i' + p4;
    id p`i'34 = p`i' + p3 + p4;
    id p12{`i'+2} = p1 + p2 + p{`i'+2};
  #enddo
  #do i = 1, 4
    id p`i'.p`i' = 0;
  #enddo
  #do i = 1, 3
    #do j = {`i'+1}, 4
      id p`i'.p`j' = s`i'`j'/2;
    #enddo
  #enddo
  .sort
#endprocedure
