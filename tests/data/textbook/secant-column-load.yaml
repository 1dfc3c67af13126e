id: secant-column-load
title: An eccentrically loaded tube
topic: columns
statement: |
  A pin-ended tube ({D=}, bore {d=}, {L=}, {E=}) is loaded at {e=} from its axis, on the same side at both ends.
  Find its Euler load, the load at which its greatest stress reaches {sigma_Y=}, and its sideways deflection then.
givens:
  D: {kind: length, si: 80 to 140 mm by 10, us: 3 to 5.5 in by 0.5}
  t: {kind: length, si: 5 to 10 mm by 1, us: 0.2 to 0.4 in by 0.05, hidden: true}
  d: {kind: length, equals: D - 2t, round_to: {si: 1 mm, us: 0.1 in}}
  L: {kind: length, si: 2.5 to 4.5 m by 0.25, us: 8 to 15 ft by 1}
  e: {kind: length, si: 15 to 40 mm by 5, us: 0.5 to 1.5 in by 0.25}
  E: {kind: stress, si: 200 GPa, us: 29000 ksi}
  sigma_Y: {kind: stress, si: [250, 275, 300 MPa], us: [36, 42, 46 ksi]}
steps:
  - {find: A, kind: area, title: Area, why: Take away the bore., equation: A = π(D² - d²)/4}
  - {find: I, kind: second_moment, title: Second moment, why: Take away the bore., equation: I = π(D⁴ - d⁴)/64}
  - {find: P_cr, kind: force, title: Euler load, why: Both ends are pinned., equation: P_cr = π²EI/L²}
  - find: P
    kind: force
    title: The secant formula
    why: The deflection adds to the eccentricity, so the load is found by trial.
    equation: \sigma_Y = \frac{P}{A} + \frac{P e D}{2I} \sec\left(\frac{\pi}{2}\sqrt{\frac{P}{P_{cr}}}\right)
    between: [0, 0.999 P_cr]
    mistakes: {deflection-ignored: sigma_Y = P/A + PeD/(2I)}
  - {find: delta, kind: length, title: Deflection, why: It is greatest at mid-height., equation: delta = e(sec((pi/2) sqrt(P/P_cr)) - 1)}
mistakes:
  deflection-ignored: {label: ignored the column's deflection, message: This is what you get for a short post that does not bend.}
ask:
  P_cr: Euler load
  P: Load at first yield
  delta: Deflection at that load
examples:
  - givens: {D: 100 mm, d: 84 mm, L: 3 m, e: 20 mm, E: 200 GPa, sigma_Y: 250 MPa}
    answers: {P_cr: 540.6 kN, P: 213.8 kN, delta: 16.33 mm}
