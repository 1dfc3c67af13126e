id: warm-plate
title: A warm plate
units: si
statement: |
  A point has {sigma_x=}, {sigma_y=} and {tau_xy=}. The plate is at {T_0=} and warms by {dT=}.

  | Grade | Price |
  |---|--:|
  | Plain | 12 |
  | Fine | 30 |
givens:
  sigma_x: {kind: stress, si: -90 to 120 MPa by 5}
  sigma_y: {kind: stress, si: -90 to 120 MPa by 5}
  tau_xy: {kind: stress, si: 10 to 60 MPa by 5}
  T_0: {kind: temperature, si: 5 to 30 °C by 1}
  dT: {kind: temperature_change, si: 20 to 90 °C by 1}
steps:
  - {find: R, kind: stress, equation: R = sqrt(((sigma_x - sigma_y)/2)^2 + tau_xy^2)}
  - {find: sigma_1, kind: stress, signed: true, equation: sigma_1 = (sigma_x + sigma_y)/2 + R}
  - {find: sigma_2, kind: stress, signed: true, equation: sigma_2 = (sigma_x + sigma_y)/2 - R}
  - {find: theta_p, kind: angle, signed: true, equation: theta_p = atan(tau_xy/(sigma_1 - sigma_y))}
  - {find: T_1, kind: temperature, equation: T_1 = T_0 + dT}
ask:
  sigma_2: {label: One principal stress, positive: tension, swaps_with: sigma_1}
  sigma_1: {label: The other, positive: tension}
  theta_p: {label: Angle, positive: anticlockwise, modulo: 180°, weight: 0.5}
  T_1: Final temperature
  bolt:
    label: Which bolt?
    options: [{text: "No. #1 ~ a} & b", right: true}, {text: "= 2"}, {text: "%50% $x^2$"}]
