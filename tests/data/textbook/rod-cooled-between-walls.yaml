id: rod-cooled-between-walls
title: A rod cooled between walls
topic: axial-load
statement: |
  A rod of length {L=} ({E=}, {alpha=}) is fastened to a wall at each end, free of stress. It then cools by {Delta_T=}.
  Find its tensile stress if the walls are rigid, and if they close in by {s=}.
givens:
  L: {kind: length, si: 3 to 8 m by 0.5, us: 10 to 26 ft by 1}
  E: {kind: stress, si: [200, 205, 210 GPa], us: [29000, 30000 ksi]}
  alpha: {kind: expansion_coefficient, si: 12e-6 /°C, us: 6.5e-6 /°F}
  Delta_T: {kind: temperature_change, si: 35 to 90 °C by 1, us: 60 to 160 °F by 2}
  s: {kind: length, si: 0.5 to 2 mm by 0.1, us: 0.02 to 0.08 in by 0.005}
steps:
  - {find: delta, kind: length, title: Free contraction, why: A free rod would shorten by this much., equation: delta = α ΔT L}
  - {find: sigma_1, kind: stress, title: Rigid walls, why: The walls stretch the rod back by all of it., equation: sigma_1 L/E = delta}
  - find: sigma_2
    kind: stress
    title: Yielding walls
    why: Only the contraction that the walls do not follow causes stress.
    equation: sigma_2 L/E = delta - s
    mistakes: {yield-added: sigma_2 L/E = delta + s}
mistakes:
  yield-added: {label: added the movement of the walls, message: This is what you get if the walls move apart.}
ask:
  sigma_1: Stress with rigid walls
  sigma_2: Stress with yielding walls
examples:
  - givens: {L: 5 m, E: 200 GPa, alpha: 12e-6 /°C, Delta_T: 60 °C, s: 1 mm}
    answers: {sigma_1: 144 MPa, sigma_2: 104 MPa}
