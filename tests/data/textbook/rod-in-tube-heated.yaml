id: rod-in-tube-heated
title: A rod in a tube, warmed
topic: axial-load
difficulty: medium
statement: |
  A steel rod ({d_1=}, {E_1=}, {alpha_1=}) lies inside a brass tube of outer diameter {D_2=} and bore {d_2=}
  ({E_2=}, {alpha_2=}). They are joined at both ends, free of stress, and then warmed by {Delta_T=}.
  Find the stress in each.
givens:
  d_1: {kind: length, si: 16 to 30 mm by 2, us: 0.625 to 1.25 in by 0.125}
  E_1: {kind: stress, si: [200, 205, 210 GPa], us: [29000, 30000 ksi]}
  alpha_1: {kind: expansion_coefficient, si: 12e-6 /°C, us: 6.5e-6 /°F}
  D_2: {kind: length, si: 40 to 60 mm by 2, us: 1.625 to 2.5 in by 0.125}
  d_2: {kind: length, si: 26 to 44 mm by 2, us: 1 to 1.75 in by 0.125}
  E_2: {kind: stress, si: [97, 100, 105 GPa], us: [14000, 15000 ksi]}
  alpha_2: {kind: expansion_coefficient, si: 18e-6 to 21e-6 /°C by 1e-6, us: 10e-6 to 11.5e-6 /°F by 0.5e-6}
  Delta_T: {kind: temperature_change, si: 40 to 120 °C by 5, us: 70 to 220 °F by 10, signed: true}
require: [d_2 >= d_1 + 2 mm, D_2 >= d_2 + 6 mm]
steps:
  - {find: A_1, law: circle-area, with: {A: A_1, d: d_1}, title: Area of the rod}
  - {find: A_2, kind: area, title: Area of the tube, why: Take the bore from the full circle., equation: A_2 = pi (D_2^2 - d_2^2)/4}
  - find: [sigma_1, sigma_2]
    kind: stress
    signed: true
    title: Equilibrium and compatibility
    why: No outside force acts, so the two forces cancel. The ends are joined, so the total strains are equal.
    using:
      - equation: σ_1 A_1 + σ_2 A_2 = 0
        mistakes:
          equal-stresses: σ_1 + σ_2 = 0
      - equation: α_1 ΔT + σ_1/E_1 = α_2 ΔT + σ_2/E_2
mistakes:
  equal-stresses: {label: balanced stresses and not forces, message: This is what you get with equal and opposite stresses. It is the forces that balance.}
ask:
  sigma_1: {label: Stress in the rod, positive: tension}
  sigma_2: {label: Stress in the tube, positive: tension}
figure: {type: sections, sections: [{diameter: d_1}, {diameter: D_2, bore: d_2}]}
examples:
  - givens: {d_1: 20 mm, E_1: 200 GPa, alpha_1: 12e-6 /°C, D_2: 50 mm, d_2: 40 mm, E_2: 100 GPa, alpha_2: 19e-6 /°C, Delta_T: 80 °C}
    answers: {sigma_1: 59.29 MPa, sigma_2: -26.35 MPa}
