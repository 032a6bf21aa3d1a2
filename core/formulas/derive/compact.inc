* Shortens a sum of terms in the invariants, and writes it in the formula language.

* Partial fractions with the triple invariant sum = lead + rest: no term keeps `sum' in its
* numerator, nor `lead' over `sum'.
#procedure cancel(sum,lead,rest)
  repeat;
    if ( count(`sum', 1) > 0 ) id, once, `sum' = `lead' + `rest';
    if ( count(`sum', 1) < 0 ) id, once, `lead' = `sum' - (`rest');
  endrepeat;
#endprocedure

* Writes 1/s_ij as d_ij, so that denominators can be ranked and bracketed.
#procedure denominators
  #do i = {`INVARIANTS'}
    id 1/s`i' = d`i';
  #enddo
#endprocedure

* For a sum that will be added to `sign' times its image under a relabelling, which swaps the
* invariants a1 with a2, b1 with b2 and c1 with c2: merges each term with its image. The one kept
* ranks first by its denominators, then by its numerators.
#procedure fold(sign,a1,a2,b1,b2,c1,c2)
  $rank = count_(d`a1', 32768, d`a2', -32768, d`b1', 4096, d`b2', -4096, d`c1', 512, d`c2', -512,
                 s`b1', 8, s`b2', -8, s`c1', 1, s`c2', -1);
  if ( $rank < 0 ) multiply (`sign')*replace_(d`a1', d`a2', d`a2', d`a1',
    d`b1', d`b2', d`b2', d`b1', d`c1', d`c2', d`c2', d`c1',
    s`b1', s`b2', s`b2', s`b1', s`c1', s`c2', s`c2', s`c1');
  #if `sign' < 0
    if ( $rank == 0 ) discard;
  #endif
#endprocedure

* Writes the terms of $numerator over $denominator on one line, in factors.
#procedure fraction
  #$content = content_($numerator);
  #$numerator = $numerator/$content;
  #if termsin($numerator) > 1
    #factdollar $numerator
    #write <`OUTPUT'> "    + %$%", $content
    #do f = 1, `$numerator[0]'
      #write <`OUTPUT'> "*(%$)%", $numerator[`f']
    #enddo
  #else
    #$content = $content*$numerator;
    #write <`OUTPUT'> "    + %$%", $content
  #endif
  #write <`OUTPUT'> "/(%$)", $denominator
#endprocedure

* Writes the expression `name', one line for each denominator, and leaves it empty.
#procedure write(name)
  #do more = 1, 1
    Bracket d12, d13, d14, d23, d24, d34, d123, d124, d134, d234;
    .sort
    #$key = firstbracket_(`name');
    #$numerator = `name'[`$key'];
    #$denominator = $key;
    #inside $denominator
      #do i = {`INVARIANTS'}
        id d`i' = s`i';
      #enddo
    #endinside
    Local `name' = `name' - $key*$numerator;
    .sort
    #call fraction
    #if termsin(`name') > 0
      #redefine more "0"
    #endif
  #enddo
#endprocedure
