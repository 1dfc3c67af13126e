id: pipe-pressure-and-torque
title: Is the pipe safe?
topic: vessels-and-combined-loads
difficulty: medium
units: us
statement: |
  A capped {pipe} steel pipe has an outside diameter {D=} and a wall {t=}. It holds a pressure {p=} and carries a torque
  {T=}. Treat it as thin-walled, and use the mean radius throughout. The yield stress is {S_y=}. Find the hoop stress and the
  von Mises stress. Is the pipe safe, if the code asks for a safety factor of 2?
tables:
  pipes:
    columns: {name: text, D: {kind: length, unit: in}, t: {kind: length, unit: in}}
    rows: [[4-inch, 4.4, 0.18], [5-inch, 5.45, 0.2], [6-inch, 6.5, 0.22], [8-inch, 8.55, 0.26]]
draw:
  pipe: pipes
givens:
  D: {from: pipe.D}
  t: {from: pipe.t}
  p: {kind: pressure, us: 400 to 1200 psi by 25}
  T: {kind: torque, us: 2 to 12 kip*ft by 0.25, reversible: true}
  S_y: {kind: stress, us: [35, 42, 46 ksi]}
require: [sigma_v < S_y]
steps:
  - {find: r, kind: length, title: Mean radius, why: Measure to the middle of the wall., equation: r = (D - t)/2}
  - {find: sigma_h, kind: stress, title: Hoop stress, why: Balance half of the pipe against the pressure., equation: sigma_h = pr/t}
  - find: sigma_a
    kind: stress
    title: Axial stress
    why: The pressure on the caps pulls on the wall.
    equation: sigma_a = sigma_h/2
    mistakes: {open-ends: sigma_a = 0}
  - {find: tau, kind: stress, title: Shear stress, why: The shear stress is nearly uniform through a thin wall., equation: tau = T/(2 pi r^2 t)}
  - {find: sigma_v, kind: stress, title: Von Mises stress, why: The wall is in plane stress., equation: sigma_v = sqrt(sigma_h^2 - sigma_h sigma_a + sigma_a^2 + 3 tau^2)}
mistakes:
  open-ends: {label: left out the axial stress, message: This is what you get with no axial stress. The pipe is capped.}
ask:
  sigma_h: Hoop stress
  sigma_v: Von Mises stress
  safe:
    label: Is the pipe safe?
    options:
      - {text: It is safe, when: S_y/sigma_v >= 2}
      - {text: It is not safe, when: otherwise}
figure: {type: shaft, diameter: D, torque: T, notes: [t, p]}
examples:
  - givens: {pipe: 6-inch, p: 800 psi, T: 6 kip*ft, S_y: 42 ksi}
    answers: {sigma_h: 11.42 ksi, sigma_v: 13.47 ksi}
