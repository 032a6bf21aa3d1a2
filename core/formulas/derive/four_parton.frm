* Derives the four-parton functions from the Feynman rules for a vector boson that decays into
* four massless partons. Run by `make derive', which puts the pieces written here into
* four_parton.template. Couplings, colour and factors of i common to all diagrams are left out.
#-
#include traces.inc
#include compact.inc
Format 255;

* The quark line (1, 2) with the boson mu and gluons 3 and 4 in either order, and the conjugates.
#define M34 "(g_(1,e3,p13,e4,p134,mu)/s13/s134 - g_(1,e3,p13,mu,p24,e4)/s13/s24 + g_(1,mu,p234,e3,p24,e4)/s24/s234)"
#define M43 "(g_(1,e4,p14,e3,p134,mu)/s14/s134 - g_(1,e4,p14,mu,p23,e3)/s14/s23 + g_(1,mu,p234,e4,p23,e3)/s23/s234)"
#define M34C "(g_(1,mu,p134,f4,p13,f3)/s13/s134 - g_(1,f4,p24,mu,p13,f3)/s13/s24 + g_(1,f4,p24,f3,p234,mu)/s24/s234)"
#define M43C "(g_(1,mu,p134,f3,p14,f4)/s14/s134 - g_(1,f3,p23,mu,p14,f4)/s14/s23 + g_(1,f3,p23,f4,p234,mu)/s23/s234)"

* The same line with one gluon of momentum p3 + p4, its propagator included, and the conjugate.
#define LINE "((g_(1,rho,p134,mu)/s134 - g_(1,mu,p234,rho)/s234)/s34)"
#define LINEC "((g_(1,mu,p134,sigma)/s134 - g_(1,sigma,p234,mu)/s234)/s34)"

* Sums over physical polarisations, each gluon being the other's reference vector. With these
* only one term of the three-gluon vertex is left.
#define PHYSICAL3 "(-d_(e3,f3) + 2*(p3(e3)*p4(f3) + p4(e3)*p3(f3))/s34)"
#define PHYSICAL4 "(-d_(e4,f4) + 2*(p3(e4)*p4(f4) + p4(e4)*p3(f4))/s34)"
#define VERTEX "(d_(e3,e4)*(p4(rho) - p3(rho)))"
#define VERTEXC "(d_(f3,f4)*(p4(sigma) - p3(sigma)))"

* The boson is contracted with -g^{mu nu}. An antenna is the square over 4 |M2|^2 = 16 s; the
* division by s is left to four_parton.template.
#define NORM "(-1/16)"

* The double pole in s34 is a square, s w^2/(2 s34^2). It is taken out and kept as one, since its
* expanded terms would cancel each other where 3 and 4 are collinear.
#define POLE "((s12 + s134 + s234 - s34)*((s13 - s14)/s134 + (s24 - s23)/s234)^2/s34^2/2)"

* Each piece is a share of its function: the function is the sum of the piece's relabellings.
Local a4 = (`NORM'*g_(1,p1)*(`M34' + `LINE'*`VERTEX')*g_(1,p2)*(`M34C' + `LINEC'*`VERTEXC')
           *`PHYSICAL3'*`PHYSICAL4' - `POLE')/2;
Local at4 = `NORM'*g_(1,p1)*(`M34' + `M43')*g_(1,p2)*(`M34C' + `M43C')*d_(e3,f3)*d_(e4,f4)/4;
Local b4 = (`NORM'*g_(1,p1)*`LINE'*g_(1,p2)*`LINEC'*g_(2,p3,rho,p4,sigma) + `POLE')/2;

* Against the amplitude with antiquarks 2 and 4 exchanged: one trace, and Fermi's sign.
Local c4 = -`NORM'*g_(1,p1)*`LINE'*g_(1,p2,sigma,p3,rho,p4)
           *(g_(1,mu,p123,sigma)/s123 - g_(1,sigma,p234,mu)/s234)/s23/2;

* Against the amplitude with the boson on the line (3, 4): one of the four products of diagrams.
Local b4v = `NORM'*g_(1,p1,rho,p134,mu,p2,sigma)*g_(2,p3,rho,p4,mu,p123,sigma)/s134/s34/s123/s12;
Local b4a = `NORM'*g_(1,p1,rho,p134,mu,5_,p2,sigma)*g_(2,p3,rho,p4,mu,5_,p123,sigma)
            /s134/s34/s123/s12;
#call traces

if ( expression(a4, b4) );
  #call cancel(s134,s14,s13+s34)
  #call cancel(s234,s23,s24+s34)
  #call denominators
  #call fold(1,134,234,13,24,14,23)
elseif ( expression(at4) );
  #call cancel(s134,s34,s13+s14)
  #call cancel(s234,s34,s23+s24)
  #call denominators
  repeat;
    #call fold(1,134,234,13,23,14,24)
    #call fold(1,134,234,13,24,14,23)
    #call fold(1,123,124,13,14,23,24)
  endrepeat;
elseif ( expression(c4) );
  #call cancel(s134,s14,s13+s34)
  #call cancel(s123,s12,s13+s23)
  #call cancel(s234,s24,s23+s34)
  #call denominators
  #call fold(1,134,123,34,23,14,12)
else;
  #call cancel(s134,s14,s13+s34)
  #call cancel(s123,s23,s12+s13)
  #call denominators
  if ( expression(b4v) );
    #call fold(-1,134,234,13,23,14,24)
    #call fold(-1,123,124,13,14,23,24)
  endif;
endif;
.sort

#do piece = {a4,at4,b4,c4,b4v,b4a}
  #define OUTPUT "`DIRECTORY'/`piece'.piece"
  #call write(`piece')
#enddo
.end
