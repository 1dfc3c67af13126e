id: bar-on-three-springs
title: A tilting bar on three springs
topic: spring-assemblies
difficulty: hard
tags: [close-coiled spring, rigid bar, statically indeterminate, stress factor]
statement: |
  A light rigid bar hangs level from three unstressed close-coiled helical springs. Spring 1 is at its left-hand
  end, spring 2 at {x_2=} from that end, and spring 3 at its right-hand end, {x_3=} from the left. A weight {W=}
  is then hung at {x_W=} from the left-hand end, and the bar is free to tilt through a small angle.

  - Springs 1 and 2 are identical, of {material_1} ({G_1=}): wire diameter {d_1=}, mean coil diameter {D_1=}, {n_1=} active coils.
  - Spring 3 is of {material_3} ({G_3=}): wire diameter {d_3=}, mean coil diameter {D_3=}, {n_3=} active coils.

  Find the tension in each spring, and the greatest shear stress in springs 1 and 3.
  Allow for direct shear with the stress factor $K = 1 + 0.5/m$, where $m = D/d$ is the spring index.
materials:
  material_1: [spring-steel, stainless-spring-steel]
  material_3: [phosphor-bronze]
givens:
  W: {kind: force, si: 600 to 2400 N by 50, us: 140 to 540 lbf by 10}
  x_W: {kind: length, si: 0.8 to 2 m by 0.1, us: 2.5 to 6.5 ft by 0.5}
  x_2: {kind: length, si: 0.6 to 1.5 m by 0.1, us: 2 to 5 ft by 0.5}
  x_3: {kind: length, si: 2.4 to 3.6 m by 0.2, us: 8 to 12 ft by 0.5}
  d_1: {kind: length, si: 9 to 13 mm by 1, us: 0.35 to 0.5 in by 0.025}
  D_1: {kind: length, si: 70 to 110 mm by 5, us: 2.75 to 4.25 in by 0.25}
  n_1: {kind: count, range: 12 to 24 by 1}
  G_1: {kind: stress, from: material_1.G}
  d_3: {kind: length, si: 14 to 20 mm by 1, us: 0.55 to 0.8 in by 0.05}
  D_3: {kind: length, si: 100 to 150 mm by 5, us: 4 to 6 in by 0.25}
  n_3: {kind: count, range: 10 to 24 by 1}
  G_3: {kind: stress, from: material_3.G}
steps:
  - {find: k_1, title: Rate of springs 1 and 2, law: spring-rate, with: {k: k_1, G: G_1, d: d_1, D: D_1, n: n_1}}
  - find: k_3
    title: Rate of spring 3
    law: spring-rate
    with: {k: k_3, G: G_3, d: d_3, D: D_3, n: n_3}
    mistakes:
      shared-without-modulus: k_3 = G_1*d_3^4/(8*D_3^3*n_3)
      coil-counts-ignored: k_3 = G_3*d_3^4/(8*D_3^3*n_1)
  - find: [F_2, F_3, F_1]
    title: Equilibrium and compatibility
    why: >-
      The balance of forces and of moments about spring 1 gives two equations for three tensions. The third says
      that the bar stays straight, so the extensions $F/k$ lie on a straight line. Use the first two to write
      $F_3$ and $F_1$ in terms of $F_2$, and put them into the third.
    signed: true
    using:
      - {law: spring-forces, with: {F_i: [F_1, F_2, F_3]}}
      - law: bar-moments
        with: {x: x_W, W_bar: 0, L: 0, F_i: [F_2, F_3], x_i: [x_2, x_3]}
        mistakes: {shared-equally: F_3 = F_1, tilt-ignored: F_3/k_3 = F_1/k_1}
      - law: rigid-bar-deflections
        with: {F_a: F_1, k_a: k_1, F_b: F_2, k_b: k_1, x_b: x_2, F_c: F_3, k_c: k_3, x_c: x_3}
        mistakes: {shared-equally: F_2 = F_1, tilt-ignored: F_2 = F_1}
  - find: [m_1, m_3]
    title: Spring indices
    using:
      - {law: spring-index, with: {m: m_1, D: D_1, d: d_1}}
      - {law: spring-index, with: {m: m_3, D: D_3, d: d_3}}
  - find: [K_1, K_3]
    title: Stress factors for direct shear
    using:
      - {law: direct-shear-factor, with: {K: K_1, m: m_1}}
      - {law: direct-shear-factor, with: {K: K_3, m: m_3}}
  - find: tau_1
    title: Stress in spring 1
    law: factored-spring-stress
    with: {tau: tau_1, K: K_1, W: F_1, D: D_1, d: d_1}
    signed: true
  - find: tau_3
    title: Stress in spring 3
    law: factored-spring-stress
    with: {tau: tau_3, K: K_3, W: F_3, D: D_3, d: d_3}
    signed: true
require:
  - 4 <= D_1/d_1 <= 14
  - 4 <= D_3/d_3 <= 14
  - abs(x_W - x_2) >= 0.06*x_3
  - min(F_1, F_2, F_3) >= 0.12*W
  - abs(F_3/k_3 - F_1/k_1) <= 0.04*x_3
  - tau_1*max(F_1, F_2)/F_1 <= material_1.tau_limit
  - tau_3 <= material_3.tau_limit
ask:
  F_1: Tension in spring 1
  F_2: Tension in spring 2
  F_3: Tension in spring 3
  tau_1: Greatest shear stress in spring 1
  tau_3: Greatest shear stress in spring 3
figure:
  type: bar-on-springs
  hanging: true
  springs:
    - {at: 0, wire: d_1, diameter: D_1, coils: n_1, notes: [G_1]}
    - {at: x_2, wire: d_1, diameter: D_1, coils: n_1, notes: [G_1]}
    - {at: x_3, wire: d_3, diameter: D_3, coils: n_3, notes: [G_3]}
  load: W
  load_at: x_W
examples:
  - givens:
      {W: 490.5 N, x_W: 1.5 m, x_2: 1 m, x_3: 3 m, d_1: 10 mm, D_1: 100 mm, n_1: 24, G_1: 83 GPa, d_3: 20 mm,
       D_3: 150 mm, n_3: 48, G_3: 42 GPa}
    answers: {F_1: 144.7757 N, F_2: 150.7115 N, F_3: 195.0128 N, tau_1: 38.71016 MPa, tau_3: 9.931922 MPa}
