id: rigid-bar-first-yield
title: Which rod yields first?
topic: axial-load
statement: |
  A light rigid bar, hinged at A, hangs level from two vertical rods of equal length. Rod 1 is steel ({A_1=}, {E_1=},
  yield stress {S_1=}) and is {a=} from A. Rod 2 is aluminium ({A_2=}, {E_2=}, yield stress {S_2=}) and is {b=} from A.
  A load {P=} hangs {c=} from A. Find the stress in each rod. If the load grows, which rod yields first?
givens:
  P: {kind: force, si: 8 to 30 kN by 1, us: 2 to 7 kip by 0.25}
  a: {kind: length, si: 0.5 to 1 m by 0.1, us: 20 to 40 in by 4}
  b: {kind: length, si: 1.3 to 2.2 m by 0.1, us: 52 to 88 in by 4}
  c: {kind: length, si: 2.4 to 3 m by 0.1, us: 96 to 120 in by 4}
  A_1: {kind: area, si: 200 to 400 mm^2 by 25, us: 0.3 to 0.6 in^2 by 0.05}
  A_2: {kind: area, si: 300 to 600 mm^2 by 25, us: 0.5 to 0.9 in^2 by 0.05}
  E_1: {kind: stress, si: 200 GPa, us: 29000 ksi}
  E_2: {kind: stress, si: 70 GPa, us: 10000 ksi}
  S_1: {kind: stress, si: 250 to 350 MPa by 25, us: 36 to 50 ksi by 2}
  S_2: {kind: stress, si: 180 to 280 MPa by 20, us: 26 to 40 ksi by 2}
steps:
  - find: [F_1, F_2]
    kind: force
    title: Forces in the rods
    why: Moments about A balance, and each rod stretches in proportion to its distance from A.
    using:
      - equation: F_1 a + F_2 b = Pc
      - equation: \frac{F_1 L}{A_1 E_1 a} = \frac{F_2 L}{A_2 E_2 b}
        mistakes: {equal-stretch: F_1/(A_1 E_1) = F_2/(A_2 E_2)}
  - {find: sigma_1, kind: stress, title: Steel, why: Force over area., equation: sigma_1 = F_1/A_1}
  - {find: sigma_2, kind: stress, title: Aluminium, why: Force over area., equation: sigma_2 = F_2/A_2}
require: [sigma_1 < 0.9 S_1, sigma_2 < 0.9 S_2]
mistakes:
  equal-stretch: {label: gave both rods the same stretch, message: This is what you get if the bar stays level. It turns about A.}
ask:
  sigma_1: Stress in rod 1
  sigma_2: Stress in rod 2
  first:
    label: Which rod yields first?
    options:
      - {text: The steel rod, when: sigma_1/S_1 > sigma_2/S_2, why: It is nearer its yield stress.}
      - {text: The aluminium rod, when: otherwise, why: It is nearer its yield stress.}
examples:
  - givens: {P: 20 kN, a: 0.8 m, b: 1.6 m, c: 2.5 m, A_1: 300 mm^2, A_2: 400 mm^2, E_1: 200 GPa, E_2: 70 GPa, S_1: 250 MPa, S_2: 240 MPa}
    answers: {sigma_1: 72.67 MPa, sigma_2: 50.87 MPa, first: The steel rod}
