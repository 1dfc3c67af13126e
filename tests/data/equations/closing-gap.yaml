id: closing-gap
title: A heated bar and a gap
statement: |
  A steel bar ({E=}, {alpha=}) of length {L=} and area {A=} is fixed at one end. At 20 °C its other end
  is {gap} from a rigid wall. It is heated to {T=}.
givens:
  E: {kind: stress, si: 200 GPa, us: 29000 ksi}
  alpha: {kind: expansion_coefficient, si: 12e-6 /°C, us: 6.5e-6 /°F}
  L: {kind: length, si: 1 to 3 m by 0.1, us: 3 to 10 ft by 0.5}
  A: {kind: area, si: 200 to 900 mm^2 by 50, us: 0.3 to 1.4 in^2 by 0.1}
  gap: {kind: length, si: 0.5 to 2 mm by 0.1, us: 0.02 to 0.08 in by 0.005}
  T: {kind: temperature, si: 50 to 120 °C by 5, us: 120 to 250 °F by 10}
steps:
  - find: delta
    title: Free expansion
    equation: δ = αL(T − 20 °C)
  - find: R
    title: Force from the wall
    why: The wall pushes only if the bar reaches it.
    branches:
      - when: delta > gap
        why: The gap closes, and the wall takes back the rest of the expansion.
        equation: delta - RL/(AE) = gap
        mistakes:
          no-gap: delta = RL/(AE)
      - when: otherwise
        why: The gap stays open.
        equation: R = 0
  - find: sigma
    title: Stress
    equation: sigma = R/A
mistakes:
  no-gap: {label: left out the gap, message: The bar expands freely until it meets the wall.}
ask: {delta: Free expansion, R: Force from the wall, sigma: Size of the stress}
