id: thin-cylinder-strains
title: Swelling of a thin cylinder
topic: vessels-and-combined-loads
statement: |
  A closed thin cylinder has a bore {d=}, a wall {t=} and a length {L=}, with {E=} and {nu=}. It holds a gauge pressure
  {p=}. Working on the bore, find the hoop stress and the changes of diameter, length and volume.
givens:
  p: {kind: pressure, si: 1 to 3 MPa by 0.1, us: 150 to 450 psi by 10}
  d: {kind: length, si: 500 to 1200 mm by 50, us: 20 to 48 in by 2}
  t: {kind: length, si: 8 to 16 mm by 1, us: 0.3125 to 0.625 in by 0.0625}
  L: {kind: length, si: 2 to 5 m by 0.25, us: 6 to 16 ft by 1}
  E: {kind: stress, si: [200, 210 GPa], us: [29000, 30000 ksi]}
  nu: {kind: ratio, range: 0.27 to 0.31 by 0.01}
steps:
  - {find: sigma_h, kind: stress, title: Hoop stress, why: Cut the cylinder along its length., equation: sigma_h = pd/(2t), mistakes: {radius-for-diameter: d}}
  - {find: sigma_a, kind: stress, title: Axial stress, why: The ends pull with half the hoop stress., equation: sigma_a = sigma_h/2}
  - {find: delta_d, kind: length, title: Diameter, why: The diameter has the hoop strain., equation: delta_d = d(sigma_h - nu sigma_a)/E, mistakes: {poisson-left-out: delta_d = d sigma_h/E}}
  - {find: delta_L, kind: length, title: Length, why: The length has the axial strain., equation: delta_L = L(sigma_a - nu sigma_h)/E, mistakes: {poisson-left-out: delta_L = L sigma_a/E}}
  - find: delta_V
    kind: volume
    title: Volume
    why: The volume strain is twice the hoop strain plus the axial strain.
    equation: \delta_V = \frac{\pi d^2 L}{4}\left(2\frac{\delta_d}{d} + \frac{\delta_L}{L}\right)
require: [sigma_h <= 160 MPa]
mistakes:
  poisson-left-out: {label: left out the Poisson effect, message: This is what you get if each stress strains only its own direction.}
ask:
  sigma_h: Hoop stress
  delta_d: Change of diameter
  delta_L: Change of length
  delta_V: Change of volume
examples:
  - givens: {p: 2 MPa, d: 800 mm, t: 10 mm, L: 3 m, E: 200 GPa, nu: 0.3}
    answers: {sigma_h: 80 MPa, delta_d: 0.272 mm, delta_L: 0.24 mm, delta_V: 1146 cm^3}
