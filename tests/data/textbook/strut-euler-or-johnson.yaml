id: strut-euler-or-johnson
title: Euler or Johnson?
topic: columns
difficulty: medium
statement: |
  A pin-ended round steel strut has a diameter {d=} and a length {L=}, with {E=} and a yield stress {S_y=}. Decide whether
  Euler's or Johnson's formula applies, and find the critical load. Is it safe under {P=}, if a safety factor of
  {n=} is required?
givens:
  d: {kind: length, si: 25 to 60 mm by 1, us: 1 to 2.5 in by 0.125}
  L: {kind: length, si: 0.6 to 2 m by 0.05, us: 24 to 80 in by 2}
  E: {kind: stress, si: [200, 207 GPa], us: [29000, 30000 ksi]}
  S_y: {kind: stress, si: 250 to 420 MPa by 10, us: 36 to 60 ksi by 2}
  P: {kind: force, si: 20 to 180 kN by 5, us: 5 to 40 kip by 1}
  n: {kind: ratio, range: [2, 2.5, 3]}
require: [50 <= lambda <= 200]
steps:
  - {find: A, law: circle-area}
  - {find: lambda, kind: ratio, title: Slenderness ratio, why: The radius of gyration of a circle is a quarter of its diameter., equation: \lambda = 4L/d, mistakes: {gyration-as-radius: \lambda = 2L/d}}
  - find: lambda_c
    kind: ratio
    title: Transition slenderness
    why: The two curves meet at half the yield stress.
    equation: \lambda_c = \sqrt{2 \pi^2 E/S_y}
  - find: P_cr
    kind: force
    title: Critical load
    branches:
      - when: lambda >= lambda_c
        title: Euler
        why: The strut is slender, and buckles elastically.
        equation: P_{cr} = \frac{\pi^2 E A}{\lambda^2}
      - when: otherwise
        title: Johnson
        why: The strut is of intermediate length, so yielding lowers the load.
        equation: P_{cr} = A \left( S_y - \frac{1}{E} \left( \frac{S_y \lambda}{2\pi} \right)^2 \right)
mistakes:
  gyration-as-radius: {label: took the radius as the radius of gyration, message: This is what you get with the bar's radius as its radius of gyration.}
ask:
  lambda: Slenderness ratio
  formula:
    label: Which formula applies?
    options:
      - {text: Euler's, when: lambda >= lambda_c}
      - {text: Johnson's, when: otherwise}
  P_cr: {label: Critical load, weight: 2}
  safe:
    label: Is the strut safe?
    options:
      - {text: Safe, when: P_cr/P >= n}
      - {text: Not safe, when: otherwise}
examples:
  - givens: {d: 40 mm, L: 0.9 m, E: 200 GPa, S_y: 300 MPa, P: 100 kN, n: 2}
    answers: {P_cr: 261 kN, lambda: 90}
