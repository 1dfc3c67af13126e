id: spring-wahl-stress
title: Spring stress with Wahl's factor
topic: helical-springs
difficulty: medium
tags: [close-coiled spring, shear stress, stress factor, deflection]
statement: |
  A close-coiled helical spring of {material} ({G=}) has {n=} active coils of mean diameter {D=}, and its wire
  has a diameter {d=}. It carries an axial load {W=}.

  Find the stress factor, the greatest shear stress in the wire, and the deflection.
  Use Wahl's stress factor, $K = (4*m - 1)/(4*m - 4) + 0.615/m$, where $m = D/d$ is the spring index.
  Apply no factor to the deflection.
materials:
  material: [spring-steel, stainless-spring-steel, phosphor-bronze]
givens:
  W: {kind: force, si: 0.5 to 4 kN by 0.1, us: 120 to 900 lbf by 20}
  d: {kind: length, si: 10 to 20 mm by 1, us: 0.4 to 0.8 in by 0.05}
  D: {kind: length, si: 60 to 160 mm by 5, us: 2.5 to 6.5 in by 0.25}
  n: {kind: count, range: 8 to 22 by 1}
  G: {kind: stress, from: material.G}
steps:
  - {find: m, law: spring-index}
  - {find: K, law: wahl-factor}
  - {find: tau, law: factored-spring-stress}
  - {find: delta, law: spring-deflection}
require:
  - 4 <= m <= 14
  - 50 MPa <= tau <= material.tau_limit
  - delta/n + d <= 0.4*D
  - delta <= 300 mm
ask:
  K: Wahl's factor
  tau: Greatest shear stress
  delta: Deflection
figure:
  type: spring
  wire: d
  diameter: D
  coils: n
  load: W
  deflection: delta
examples:
  - givens: {W: 1.5 kN, d: 20 mm, D: 180 mm, n: 20, G: 83 GPa}
    answers: {K: 1.162083, tau: 99.87371 MPa, delta: 105.3976 mm}
