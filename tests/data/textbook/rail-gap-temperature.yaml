id: rail-gap-temperature
title: When does the gap close?
topic: axial-load
difficulty: easy
statement: |
  Steel rails ({E=}, {alpha=}), each of length {L=}, are laid at {T_0=} with a gap {s=} between one and the next. They are
  free to slide. At what temperature do the gaps close? At what temperature does the compressive stress reach {sigma=}?
givens:
  E: {kind: stress, si: [200, 207 GPa], us: [29000, 30000 ksi]}
  alpha: {kind: expansion_coefficient, si: 11.7e-6 /°C, us: 6.5e-6 /°F}
  L: {kind: length, si: 10 to 24 m by 1, us: 30 to 78 ft by 3}
  T_0: {kind: temperature, si: -10 to 20 °C by 1, us: 10 to 70 °F by 2}
  s: {kind: length, si: 3 to 8 mm by 0.5, us: 0.125 to 0.3125 in by 0.0625}
  sigma: {kind: stress, si: 25 to 70 MPa by 5, us: 4 to 10 ksi by 0.5}
require: [T_2 <= 75 °C]
steps:
  - find: T_1
    kind: temperature
    title: The gaps close
    why: Each rail has to grow by one whole gap, half at each end.
    equation: s = alpha L (T_1 - T_0)
    mistakes: {two-gaps: 2s = alpha L (T_1 - T_0)}
  - find: T_2
    kind: temperature
    title: The stress reaches its limit
    why: Once the rails touch, all further expansion is prevented.
    equation: \sigma = E \alpha (T_2 - T_1)
    mistakes: {from-laying: sigma = E alpha (T_2 - T_0)}
mistakes:
  two-gaps: {label: gave each rail two gaps, message: This is what you get if one rail fills the gaps at both its ends. Its neighbours grow too.}
  from-laying: {label: counted stress from the laying temperature, message: This is what you get with no gap. No stress builds up until the rails touch.}
ask:
  T_1: Temperature at which the gaps close
  T_2: Temperature at which the stress is reached
examples:
  - givens: {E: 200 GPa, alpha: 11.7e-6 /°C, L: 18 m, T_0: 10 °C, s: 5 mm, sigma: 50 MPa}
    answers: {T_1: 33.74 °C, T_2: 55.11 °C}
