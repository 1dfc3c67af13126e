id: hub-shrunk-on-shaft
title: A hub shrunk on a shaft
topic: vessels-and-combined-loads
statement: |
  A steel hub of outer diameter {D=} and length {L=} is shrunk on a solid steel shaft of diameter {d=}. The interference
  on the diameter is {delta=}, with {E=}, {nu=} and a coefficient of friction {mu=}. Find the contact pressure, the greatest hoop
  stress in the hub, and the torque at which it slips.
givens:
  d: {kind: length, si: 50 to 120 mm by 5, us: 2 to 5 in by 0.25}
  k: {kind: ratio, range: 1.5 to 2.2 by 0.1, hidden: true}
  D: {kind: length, equals: kd, round_to: {si: 5 mm, us: 0.25 in}}
  L: {kind: length, si: 60 to 140 mm by 10, us: 2.5 to 5.5 in by 0.5}
  delta: {kind: length, si: 0.03 to 0.1 mm by 0.005, us: 0.0012 to 0.004 in by 0.0002}
  E: {kind: stress, si: 207 GPa, us: 30e6 psi}
  mu: {kind: ratio, range: 0.12 to 0.2 by 0.02}
  nu: {kind: ratio, range: 0.3}
steps:
  - find: p
    kind: pressure
    title: Contact pressure
    why: The hub's growth and the shaft's shrinkage add up to the interference.
    equation: \delta = \frac{pd}{E}\left(\frac{D^2 + d^2}{D^2 - d^2} + \nu\right) + \frac{pd}{E}(1 - \nu)
    mistakes: {radial-interference: delta}
  - {find: sigma_h, kind: stress, title: Hoop stress, why: Lamé's hoop stress is greatest at the bore., equation: sigma_h = p(D^2 + d^2)/(D^2 - d^2)}
  - {find: T, kind: torque, title: Slipping torque, why: Friction acts over the whole bore at the shaft's radius., equation: T = mu p (pi d L)(d/2)}
require: [sigma_h <= 250 MPa]
mistakes:
  radial-interference: {label: took the interference as radial, message: The interference is given on the diameter., misread: 2*x}
figure: {type: sections, sections: [{diameter: D, bore: d}]}
ask:
  p: Contact pressure
  sigma_h: Greatest hoop stress
  T: Slipping torque
examples:
  - givens: {d: 80 mm, D: 160 mm, L: 100 mm, delta: 0.06 mm, E: 207 GPa, mu: 0.14, nu: 0.3}
    answers: {p: 58.22 MPa, sigma_h: 97.03 MPa, T: 8.194 kN*m}
