id: timber-beam-on-steel-strap
title: A timber beam with a steel strap
topic: bending-stress
statement: |
  A timber beam ({E_w=}), {b=} wide and {h=} deep, has a steel strap ({E_s=}) of the same width and thickness {t=}
  bonded to its underside. Under a sagging moment {M=}, find the size of the greatest stress in each material.
givens:
  b: {kind: length, si: 100 to 200 mm by 25, us: 4 to 8 in by 1}
  h: {kind: length, si: 200 to 320 mm by 20, us: 8 to 13 in by 1}
  t: {kind: length, si: 6 to 14 mm by 2, us: 0.25 to 0.5 in by 0.125}
  E_w: {kind: stress, si: 9 to 13 GPa by 1, us: 1300 to 1900 ksi by 100}
  E_s: {kind: stress, si: 200 GPa, us: 29000 ksi}
  M: {kind: moment, si: 8 to 30 kN*m by 1, us: 6 to 22 kip*ft by 1}
steps:
  - {find: n, kind: ratio, title: Modular ratio, why: The steel acts as timber $n$ times as wide., equation: n = E_s/E_w}
  - {find: y, kind: length, title: Neutral axis, why: First moments about the axis cancel. Measure $y$ from the top., equation: bh(y - h/2) = nbt(h + t/2 - y)}
  - {find: I, kind: second_moment, title: Transformed section, why: Use the parallel-axis theorem., equation: I = bh^3/12 + bh(y - h/2)^2 + nbt^3/12 + nbt(h + t/2 - y)^2}
  - {find: sigma_w, kind: stress, title: Timber, why: The top face is farthest from the axis., equation: sigma_w = My/I}
  - {find: sigma_s, kind: stress, title: Steel, why: The steel has $n$ times the stress of timber at that strain., equation: sigma_s = nM(h + t - y)/I, mistakes: {not-transformed-back: sigma_s = M(h + t - y)/I}}
require: [sigma_w <= 14 MPa]
mistakes:
  not-transformed-back: {label: forgot the modular ratio in the steel's stress, message: This is the stress in the equivalent timber.}
ask:
  y: Depth of the neutral axis below the top
  sigma_w: Greatest stress in the timber
  sigma_s: Greatest stress in the steel
examples:
  - givens: {b: 150 mm, h: 240 mm, t: 10 mm, E_w: 10 GPa, E_s: 200 GPa, M: 20 kN*m}
    answers: {y: 176.8 mm, sigma_w: 8.248 MPa, sigma_s: 68.28 MPa}
