id: leaf-spring-design
title: Designing a semi-elliptic leaf spring
topic: leaf-and-spiral-springs
difficulty: hard
tags: [leaf spring, bending stress, deflection, design]
statement: |
  A semi-elliptic leaf spring of {material} ({E=}) has a span {L=}. Under a central load {W=}, it is to reach a
  uniform bending stress {sigma=} and a central deflection {delta=} together. Each plate is {aspect} times as wide
  as it is thick, and friction between the plates is negligible.

  Find the thickness and width of the plates, without rounding them to stock sizes, and the number of plates,
  rounded up to a whole number. Find also the radius to which the plates must first be bent if they are to be
  just straight at the stated stress.
materials:
  material: [spring-steel, stainless-spring-steel]
givens:
  W: {kind: force, si: 5 to 24 kN by 0.5, us: 1100 to 5400 lbf by 100}
  L: {kind: length, si: 750 to 1300 mm by 50, us: 30 to 52 in by 2}
  delta: {kind: length, si: 40 to 100 mm by 5, us: 1.5 to 4 in by 0.25}
  sigma: {kind: stress, from: material.sigma}
  E: {kind: stress, from: material.E}
  aspect: {kind: ratio, range: 6 to 12 by 1}
steps:
  - {find: t, title: Thickness that meets both limits, law: semi-elliptic-deflection}
  - {find: b, kind: length, equation: b = aspect*t, title: Width, why: The width is a fixed multiple of the thickness.}
  - {find: n_exact, title: Plates needed to carry the load, law: semi-elliptic-stress, with: {n: n_exact}}
  - {find: n, law: round-up, with: {x: n_exact}}
  - {find: R, law: leaf-radius}
require:
  - 5 mm <= t <= 16 mm
  - 40 mm <= b <= 125 mm
  - 4 <= n <= 14
  - delta <= 0.1*L
ask:
  t: Thickness of a plate
  b: Width of a plate
  n: Number of plates
  R: Initial radius of the plates
figure:
  type: leaf-spring
  length: L
  plates: n
  thickness: t
  load: W
  width: b = aspect*t
examples:
  - givens: {W: 8 kN, L: 750 mm, delta: 20 mm, sigma: 200 MPa, E: 200 GPa, aspect: 12}
    answers: {t: 7.03125 mm, b: 84.375 mm, n: 11, R: 3515.625 mm}
