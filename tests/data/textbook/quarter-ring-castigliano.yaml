id: quarter-ring-castigliano
title: A quarter ring by Castigliano's theorem
topic: deflection
difficulty: hard
statement: |
  A round steel rod of diameter {d=} ({E=}) is bent into a quarter circle of radius {R=}. It rises vertically from a fixed
  base, and its free end is horizontal. A downward load {P=} acts at that end. Counting only the energy of bending, find
  the energy stored and the vertical and horizontal movements of the free end.
givens:
  d: {kind: length, si: 16 to 30 mm by 1, us: 0.625 to 1.25 in by 0.0625}
  E: {kind: stress, si: [200, 205, 210 GPa], us: [29000, 30000 ksi]}
  R: {kind: length, si: 250 to 600 mm by 25, us: 10 to 24 in by 1}
  P: {kind: force, si: 100 to 600 N by 20, us: 20 to 140 lbf by 5}
require: [32PR/(pi d^3) <= 220 MPa]
steps:
  - {find: I, kind: second_moment, title: Second moment of area, why: The rod bends about a diameter., equation: I = pi d^4/64, mistakes: {J-for-I: I = pi d^4/32}}
  - find: U
    kind: energy
    title: Strain energy
    why: At an angle $phi$ from the free end the moment is $M = P R sin(phi)$, and the length of an element is $R$ dφ.
    equation: U = \int_0^{\pi/2} \frac{(P R \sin\phi)^2}{2EI} R \, d\phi
  - find: delta_v
    kind: length
    title: Vertical movement
    why: By Castigliano's theorem, $\delta_v$ is ∂U/∂P. Differentiate under the integral.
    equation: \delta_v = \frac{1}{EI} \int_0^{\pi/2} P R^3 \sin^2\phi \, d\phi
  - find: delta_h
    kind: length
    title: Horizontal movement
    why: Add a dummy horizontal force, whose arm is $R(1 - cos(phi))$. Differentiate with respect to it, and set it to zero.
    equation: delta_h = integral(P R sin(phi) R (1 - cos(phi)) R/(EI), phi, 0, 90°)
mistakes:
  J-for-I: {label: used J in place of I, message: This is what you get with the polar moment. The rod is bent and not twisted.}
ask:
  U: Strain energy
  delta_v: Vertical movement
  delta_h: Horizontal movement
examples:
  - givens: {d: 20 mm, E: 200 GPa, R: 400 mm, P: 300 N}
    answers: {U: 1.44 J, delta_v: 9.6 mm, delta_h: 6.112 mm}
