id: concentric-springs-safe-load
title: Safe load on concentric springs
topic: spring-assemblies
difficulty: hard
tags: [close-coiled spring, parallel, shear stress, stress factor, two limits]
statement: |
  Two close-coiled helical springs, both of {material} and of the same free length, stand one inside the other,
  and a rigid plate presses on both.

  - Spring 1 (outer): wire diameter {d_1=}, mean coil diameter {D_1=}, {n_1=} active coils.
  - Spring 2 (inner): wire diameter {d_2=}, mean coil diameter {D_2=}, {n_2=} active coils.

  Find the greatest axial load on the plate if the shear stress may not exceed {tau=} in either spring.
  Use Wahl's stress factor, $K = (4*m - 1)/(4*m - 4) + 0.615/m$, where $m = D/d$ is the spring index.
materials:
  material: [spring-steel, stainless-spring-steel, phosphor-bronze]
givens:
  tau: {kind: stress, from: material.tau}
  d_1: {kind: length, si: 20 to 32 mm by 1, us: 0.8 to 1.25 in by 0.05}
  D_1: {kind: length, si: 160 to 230 mm by 10, us: 6.5 to 9 in by 0.25}
  n_1: {kind: count, range: 7 to 13 by 1}
  d_2: {kind: length, si: 13 to 20 mm by 1, us: 0.5 to 0.8 in by 0.05}
  D_2: {kind: length, si: 100 to 150 mm by 5, us: 4 to 6 in by 0.25}
  n_2: {kind: count, range: 10 to 20 by 1}
steps:
  - find: [m_1, m_2]
    title: Spring indices
    using:
      - {law: spring-index, with: {m: m_1, D: D_1, d: d_1}}
      - {law: spring-index, with: {m: m_2, D: D_2, d: d_2}}
  - find: [K_1, K_2]
    title: Wahl's factors
    using:
      - {law: wahl-factor, with: {K: K_1, m: m_1}}
      - {law: wahl-factor, with: {K: K_2, m: m_2}}
  - find: [F_1, F_2]
    title: Force that each spring can bear
    using:
      - {law: factored-spring-stress, with: {K: K_1, W: F_1, D: D_1, d: d_1}}
      - {law: factored-spring-stress, with: {K: K_2, W: F_2, D: D_2, d: d_2}}
  - find: r
    title: Ratio of the rates, $r = k_1/k_2$
    law: spring-rate-ratio
    with: {d_a: d_1, D_a: D_1, n_a: n_1, d_b: d_2, D_b: D_2, n_b: n_2}
  - find: [W_outer, W_inner]
    title: Load on the plate that brings each spring to its limit
    using:
      - {law: spring-share, with: {F: F_1, W: W_outer, k: r, k_i: [r, 1]}}
      - {law: spring-share, with: {F: F_2, W: W_inner, k: 1, k_i: [r, 1]}}
  - find: W
    title: The spring that governs
    law: weakest-member
    with: {x: W, x_i: [W_outer, W_inner]}
    mistakes: {both-springs-at-limit: W = F_1 + F_2}
require:
  - 4 <= D_1/d_1 <= 14
  - 4 <= D_2/d_2 <= 14
  - D_2 + d_2 <= 0.95*(D_1 - d_1)
  - 0.4 <= r <= 5
  - pi*tau*D_1^2/(K_1*material.G*d_1) + d_1 <= 0.4*D_1
  - pi*tau*D_2^2/(K_2*material.G*d_2) + d_2 <= 0.4*D_2
ask:
  W: Greatest load on the plate
figure:
  type: spring-pair
  arrangement: concentric
  springs:
    - {wire: d_1, diameter: D_1, coils: n_1}
    - {wire: d_2, diameter: D_2, coils: n_2}
  load: W
examples:
  - givens: {tau: 140 MPa, d_1: 30 mm, D_1: 200 mm, n_1: 20, d_2: 20 mm, D_2: 150 mm, n_2: 30}
    answers: {W: 7.952599 kN}
