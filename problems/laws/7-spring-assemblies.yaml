title: Spring assemblies

mistakes:
  rates-averaged:
    label: averaged the rates of the springs
    message: This is what you get by averaging the rates. Ask what the springs have in common, the load or the deflection.
  coil-counts-ignored:
    label: compared springs without their numbers of coils
    message: This is what you get by comparing the springs without their numbers of coils. More coils make a softer spring.
  softer-spring-takes-more:
    label: gave the softer spring the larger share
    message: This is what you get with the ratio of the rates upside down. At one deflection, the stiffer spring carries more.
  both-springs-at-limit:
    label: took both springs to the stress limit
    message: This is what you get with both springs at the full stress. They deflect together, so one reaches it first.
  spring-left-out:
    label: left a spring out of equilibrium
    message: This is what you get with one spring left out of the equilibrium. Every spring carries some of the load.
  spring-rates-ignored:
    label: shared a load without regard to the springs' rates
    message: This is what you get by treating the springs as equally stiff. It is the deflections that lie on a straight line.
  tilt-ignored:
    label: took a tilting bar to stay level
    message: This is what you get by taking the bar to stay level. It tilts, so the springs deflect by different amounts.
  lever-ratio-inverted:
    label: inverted the ratio of distances from a hinge
    message: This is what you get with the ratio of the distances upside down. The spring further from the hinge moves more.
  lever-arms-ignored:
    label: balanced forces where moments were needed
    message: This is what you get by adding the spring forces. The hinge carries a force too, so take moments about it.
  bar-weight-left-out:
    label: left out a bar's own weight
    message: This is what you get with the bar's own weight left out. It counts in both the forces and the moments.
  measured-from-other-end:
    label: measured from the wrong end of a bar
    message: This is what you get by measuring from the other end of the bar.
  gap-ignored:
    label: ignored the gap above the shorter springs
    message: This is what you get by ignoring the gap. The taller spring is already loaded when the others are reached.
  gap-on-wrong-spring:
    label: added the gap to the wrong spring
    message: This is what you get with the gap added to the wrong spring. The taller spring shortens more.

laws:
  springs-in-series:
    title: Springs in series
    why: Each spring carries the whole load and their deflections add, so the reciprocals of their rates add.
    equation: 1/k = sum(1/k_i)
    symbols: {k: stiffness, k_i: stiffness}
    mistakes:
      series-as-parallel: k = sum(k_i)
      rates-averaged: k = sum(k_i)/sum(1)

  springs-in-parallel:
    title: Springs in parallel
    why: The springs deflect equally and their loads add, so their rates add.
    equation: k = sum(k_i)
    symbols: {k: stiffness, k_i: stiffness}
    mistakes:
      parallel-as-series: 1/k = sum(1/k_i)
      rates-averaged: k = sum(k_i)/sum(1)

  spring-rate-ratio:
    title: Ratio of the rates
    why: Each rate is $G*d^4/(8*D^3*n)$, and for springs of one material $G$ cancels from their ratio.
    equation: r = (d_a/d_b)^4*(D_b/D_a)^3*n_b/n_a
    symbols: {r: ratio, d_a: length, D_a: length, n_a: ratio, d_b: length, D_b: length, n_b: ratio}
    companions:
      k_a: G*d_a^4/(8*D_a^3*n_a)
      k_b: G*d_b^4/(8*D_b^3*n_b)
      F_a: W*r/(r + 1)
      F_b: W/(r + 1)
      delta_a: 8*W*D_a^3*n_a*r/((r + 1)*G*d_a^4)
      delta_b: 8*W*D_b^3*n_b/((r + 1)*G*d_b^4)
    mistakes:
      wire-and-coil-swapped: r = (D_a/D_b)^4*(d_b/d_a)^3*n_b/n_a
      coil-counts-ignored: r = (d_a/d_b)^4*(D_b/D_a)^3

  spring-share:
    title: One spring's share of the load
    why: Springs that deflect equally share the load in proportion to their rates.
    equation: F = W*k/sum(k_i)
    symbols: {F: force, W: force, k: any, k_i: any}
    mistakes:
      shared-equally: F = W/sum(1)
      parallel-as-series: F = W
      softer-spring-takes-more: F = W/(k*sum(1/k_i))

  equal-spring-deflections:
    title: Equal deflections
    why: Springs that deflect equally carry forces in proportion to their rates.
    equation: F_a/k_a = F_b/k_b
    symbols: {F_a: force, k_a: any, F_b: force, k_b: any}
    mistakes:
      shared-equally: F_a = F_b
      parallel-as-series: F_a = F_b
      softer-spring-takes-more: F_a*k_a = F_b*k_b

  spring-forces:
    title: Balance of forces
    why: Together the springs carry the whole load.
    equation: W = sum(F_i)
    symbols: {W: force, F_i: force}

  springs-with-gap:
    title: Deflections that differ by a gap
    why: The taller spring shortens by the gap before the others start to, and by as much as they do afterwards.
    equation: F_a/k_a = F_b/k_b + gap
    symbols: {F_a: force, k_a: stiffness, F_b: force, k_b: stiffness, gap: length}
    companions: {delta_a: F_a/k_a, delta_b: F_b/k_b}
    mistakes:
      gap-ignored: F_a/k_a = F_b/k_b
      gap-on-wrong-spring: F_a/k_a + gap = F_b/k_b
      shared-equally: F_a = F_b

  load-with-bar-weight:
    title: Total load on the springs
    why: The springs carry the bar's own weight as well as the load.
    equation: W_total = W + W_bar
    symbols: {W_total: force, W: force, W_bar: force}
    mistakes: {bar-weight-left-out: W_total = W}

  bar-moments:
    title: Balance of moments
    why: About the end of the bar, the moments of the spring forces balance those of the load and of the bar's weight.
    equation: W*x + W_bar*L/2 = sum(F_i*x_i)
    symbols: {W: force, x: length, W_bar: force, L: length, F_i: force, x_i: length}
    mistakes: {bar-weight-left-out: W*x = sum(F_i*x_i)}

  hinged-bar-deflections:
    title: Deflections of a hinged bar
    why: A rigid bar turns about its hinge, so each spring's deflection is proportional to its distance from the hinge.
    equation: F_a/(k_a*x_a) = F_b/(k_b*x_b)
    symbols: {F_a: force, k_a: any, x_a: length, F_b: force, k_b: any, x_b: length}
    mistakes:
      shared-equally: F_a = F_b
      lever-ratio-inverted: F_a*x_a/k_a = F_b*x_b/k_b

  rigid-bar-deflections:
    title: Deflections of a tilting bar
    why: A rigid bar stays straight, so deflection changes in proportion to the distance from the first spring.
    equation: (F_b/k_b - F_a/k_a)/x_b = (F_c/k_c - F_a/k_a)/x_c
    symbols:
      {F_a: force, k_a: stiffness, F_b: force, k_b: stiffness, x_b: length, F_c: force, k_c: stiffness, x_c: length}
    mistakes:
      spring-rates-ignored: (F_b - F_a)/x_b = (F_c - F_a)/x_c

  level-bar-load-position:
    title: Position of the load
    why: Under a level bar the spring forces are in proportion to the rates, and the load lies on their resultant.
    equation: x = sum(k_i*x_i)/sum(k_i)
    symbols: {x: length, k_i: any, x_i: length}
    mistakes:
      shared-equally: x = sum(x_i)/sum(1)
      softer-spring-takes-more: x = sum(x_i/k_i)/sum(1/k_i)
      measured-from-other-end: x = x_last - sum(k_i*x_i)/sum(k_i)
