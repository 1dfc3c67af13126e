id: shaft-goodman-diameter
title: A shaft under fluctuating loads
topic: shaft-design
difficulty: hard
statement: |
  At a section of a solid shaft the bending moment varies from {M_min=} to {M_max=} while, in phase with it, the torque
  varies from {T_min=} to {T_max=}. The steel has an ultimate strength {S_ut=} and a fully corrected endurance limit
  {S_e=}. Using von Mises stresses and the Goodman line, find the diameter for a safety factor {n=}.
givens:
  M_min: {kind: moment, si: -300 to 150 N*m by 25, us: -2500 to 1250 lbf*in by 250}
  M_max: {kind: moment, si: 350 to 900 N*m by 25, us: 3000 to 8000 lbf*in by 250}
  T_min: {kind: torque, si: 50 to 250 N*m by 25, us: 500 to 2000 lbf*in by 250, signed: true}
  T_max: {kind: torque, si: 400 to 1000 N*m by 25, us: 3500 to 9000 lbf*in by 250}
  S_ut: {kind: stress, si: 550 to 850 MPa by 10, us: 80 to 120 ksi by 2}
  S_e: {kind: stress, si: 150 to 260 MPa by 5, us: 22 to 38 ksi by 1}
  n: {kind: ratio, range: 1.5 to 3 by 0.25}
steps:
  - {find: M_m, kind: moment, signed: true, title: Mean moment, why: The mean lies midway between the extremes., equation: M_m = (M_max + M_min)/2}
  - find: M_a
    kind: moment
    title: Alternating moment
    why: The amplitude is half the range.
    equation: M_a = (M_max - M_min)/2
    mistakes: {range-for-amplitude: M_a = M_max - M_min}
  - {find: T_m, kind: torque, signed: true, title: Mean torque, why: The mean lies midway between the extremes., equation: T_m = (T_max + T_min)/2}
  - find: T_a
    kind: torque
    title: Alternating torque
    why: The amplitude is half the range.
    equation: T_a = (T_max - T_min)/2
    mistakes: {range-for-amplitude: T_a = T_max - T_min}
  - find: D
    kind: length
    title: Goodman line
    why: The alternating von Mises stress is set against the endurance limit, and the mean against the ultimate strength.
    equation: \frac{1}{n} = \frac{16}{\pi D^3} \left( \frac{\sqrt{4 M_a^2 + 3 T_a^2}}{S_e} + \frac{\sqrt{4 M_m^2 + 3 T_m^2}}{S_{ut}} \right)
mistakes:
  range-for-amplitude: {label: used the range as the amplitude, message: This is what you get with the whole range as the alternating part.}
ask:
  D: Diameter
examples:
  - givens: {M_min: -100 N*m, M_max: 500 N*m, T_min: 100 N*m, T_max: 700 N*m, S_ut: 700 MPa, S_e: 200 MPa, n: 2}
    answers: {D: 37.34 mm}
