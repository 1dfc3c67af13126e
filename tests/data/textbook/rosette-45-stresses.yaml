id: rosette-45-stresses
title: Stresses from a 45° rosette
topic: stress-transformation
difficulty: medium
statement: |
  Three gauges on a free steel surface ({E=}, {nu=}) read as follows.

  | Direction | Reading |
  |---|---|
  | 0° | {epsilon_a=} |
  | 45° | {epsilon_b=} |
  | 90° | {epsilon_c=} |

  Find the in-plane principal stresses.
givens:
  epsilon_a: {kind: strain, range: -400 to 700 µε by 10}
  epsilon_b: {kind: strain, range: -400 to 600 µε by 10}
  epsilon_c: {kind: strain, range: -500 to 400 µε by 10}
  E: {kind: stress, si: [200, 205, 210 GPa], us: [29000, 30000 ksi]}
  nu: {kind: ratio, range: 0.27 to 0.31 by 0.01}
steps:
  - find: gamma_xy
    kind: strain
    signed: true
    title: Shear strain
    why: The 45° gauge reads the mean of the other two, plus half the shear strain.
    equation: epsilon_b = (epsilon_a + epsilon_c)/2 + gamma_xy/2
  - find: R
    kind: strain
    title: Radius of the strain circle
    why: Mohr's circle of strain is drawn with half the shear strain.
    equation: R = sqrt(((epsilon_a - epsilon_c)/2)^2 + (gamma_xy/2)^2)
  - {find: epsilon_1, kind: strain, signed: true, title: Greater principal strain, why: Add the radius to the centre., equation: epsilon_1 = (epsilon_a + epsilon_c)/2 + R}
  - {find: epsilon_2, kind: strain, signed: true, title: Lesser principal strain, why: Take the radius from the centre., equation: epsilon_2 = (epsilon_a + epsilon_c)/2 - R}
  - find: sigma_1
    kind: stress
    signed: true
    title: Greater principal stress
    why: A free surface is in plane stress, so both strains enter Hooke's law.
    equation: \sigma_1 = \frac{E}{1 - \nu^2}(\varepsilon_1 + \nu \varepsilon_2)
    mistakes: {uniaxial-hooke: sigma_1 = E epsilon_1}
  - find: sigma_2
    kind: stress
    signed: true
    title: Lesser principal stress
    why: The same law holds with the strains exchanged.
    equation: \sigma_2 = \frac{E}{1 - \nu^2}(\varepsilon_2 + \nu \varepsilon_1)
    mistakes: {uniaxial-hooke: sigma_2 = E epsilon_2}
mistakes:
  uniaxial-hooke: {label: used Hooke's law for one axis, message: This is what you get without Poisson's effect. The surface is stressed in two directions.}
ask:
  sigma_1: {label: Greater principal stress, positive: tension}
  sigma_2: {label: Lesser principal stress, positive: tension}
examples:
  - givens: {epsilon_a: 500 µε, epsilon_b: 350 µε, epsilon_c: -200 µε, E: 200 GPa, nu: 0.3}
    answers: {sigma_1: 104.9 MPa, sigma_2: -19.16 MPa}
