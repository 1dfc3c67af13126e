id: reinforced-post
title: A reinforced concrete post
topic: axial-load
statement: |
  A short square concrete post of side {b=} holds {n} steel bars, each of area {A_1=}. It carries a central thrust {P=}.
  The steel has {E_1=} and the concrete {E_2=}. Find the size of the stress in each.
givens:
  P: {kind: force, si: 400 to 1200 kN by 20, us: 90 to 270 kip by 5}
  b: {kind: length, si: 250 to 400 mm by 25, us: 10 to 16 in by 1}
  n: {kind: count, range: [4, 6, 8]}
  A_1: {kind: area, si: 300 to 800 mm^2 by 50, us: 0.5 to 1.25 in^2 by 0.05}
  E_1: {kind: stress, si: 200 GPa, us: 29000 ksi}
  E_2: {kind: stress, si: 20 to 30 GPa by 1, us: 3000 to 4400 ksi by 200}
steps:
  - {find: A_2, kind: area, title: Area of concrete, why: The bars take the place of some concrete., equation: A_2 = b^2 - nA_1, mistakes: {gross-area: A_2 = b^2}}
  - find: [sigma_1, sigma_2]
    kind: stress
    title: Equilibrium and compatibility
    why: The two materials share the load and have the same strain.
    using:
      - equation: P = σ_1 n A_1 + σ_2 A_2
      - equation: σ_1/E_1 = σ_2/E_2
        mistakes: {ratio-upside-down: σ_1/E_2 = σ_2/E_1}
mistakes:
  gross-area: {label: did not deduct the bars from the concrete, message: This is what you get with the whole square taken as concrete.}
ask:
  sigma_1: Stress in the steel
  sigma_2: Stress in the concrete
examples:
  - givens: {P: 800 kN, b: 300 mm, n: 6, A_1: 500 mm^2, E_1: 200 GPa, E_2: 25 GPa}
    answers: {sigma_1: 57.66 MPa, sigma_2: 7.207 MPa}
