id: lightest-floor-beam
title: The lightest floor beam
topic: bending-stress
difficulty: medium
statement: |
  A simply supported beam of span {L=} carries a uniform load {w=}, as well as its own weight. The allowable bending stress
  is {sigma=}. Find the section modulus needed for the applied load alone. Then choose the lightest section that is
  adequate with its own weight included, and find the greatest stress in it. Take {g=}.

  {sections}
tables:
  sections:
    title: Welded I sections (depth × flange width)
    columns:
      name: text
      m: {kind: mass_per_length, si: kg/m, us: lb/ft, label: Mass}
      S: {kind: section_modulus, si: cm^3, us: in^3}
    si:
      - [200 × 100, 19.8, 173]
      - [250 × 120, 27.9, 301]
      - [200 × 200, 44.3, 426]
      - [300 × 140, 35.2, 466]
      - [350 × 160, 48.1, 742]
      - [400 × 180, 62.9, 1111]
    us:
      - [8 × 4, 13.5, 10.8]
      - [10 × 5, 19.2, 19.4]
      - [8 × 8, 30.7, 27.3]
      - [12 × 5.5, 24.5, 29.6]
      - [14 × 6.5, 33.2, 47.4]
      - [16 × 7, 41.9, 68.1]
constants:
  g: {kind: acceleration, si: 9.81 m/s^2, us: 32.2 ft/s^2}
givens:
  L: {kind: length, si: 4 to 8 m by 0.25, us: 13 to 26 ft by 1}
  w: {kind: force_per_length, si: 6 to 24 kN/m by 0.5, us: 0.4 to 1.6 kip/ft by 0.05}
  sigma: {kind: stress, si: 140 to 170 MPa by 5, us: 20 to 24 ksi by 1}
steps:
  - find: M
    kind: moment
    title: Moment from the applied load
    why: The moment is greatest at midspan.
    equation: M = wL^2/8
    mistakes: {load-at-centre: M = wL^2/4}
  - {find: S_min, kind: section_modulus, title: Modulus needed, why: Set the bending stress to the allowable., equation: sigma = M/S_min, unit: {si: cm^3, us: in^3}}
  - table: sections
    title: Choice of section
    why: Each section has to carry the moment of its own weight too.
    least: m
    where: S >= S_min + m g L^2/(8 sigma)
    row: beam
    find: [m, S]
  - {find: sigma_max, kind: stress, title: Greatest stress, why: Add the moment of the beam's weight., equation: sigma_max = (M + m g L^2/8)/S}
mistakes:
  load-at-centre: {label: put the whole load at midspan, message: This is what you get with the whole load at midspan. It is spread along the beam.}
ask:
  S_min: Section modulus for the applied load
  beam: Lightest adequate section
  sigma_max: Greatest stress in it
examples:
  - givens: {L: 6 m, w: 12 kN/m, sigma: 160 MPa}
    answers: {S_min: 337.5 cm^3, sigma_max: 119.2 MPa}
