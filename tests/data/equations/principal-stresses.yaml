id: principal-stresses
title: Principal stresses
statement: An element has {sigma_x=}, {sigma_y=} and {tau_xy=}.
givens:
  sigma_x: {kind: stress, si: 10 to 120 MPa by 5, us: 2 to 18 ksi by 1, either_sign: true}
  sigma_y: {kind: stress, si: 10 to 120 MPa by 5, us: 2 to 18 ksi by 1, either_sign: true}
  tau_xy: {kind: stress, si: 10 to 60 MPa by 5, us: 2 to 9 ksi by 1, either_sign: true}
steps:
  - find: tau_max
    equation: τ_max = √(((σ_x − σ_y)/2)² + τ_xy²)
  - find: sigma_1
    signed: true
    equation: \sigma_1 = \frac{\sigma_x + \sigma_y}{2} + \tau_{max}
  - find: sigma_2
    signed: true
    equation: \sigma_2 = \frac{\sigma_x + \sigma_y}{2} - \tau_{max}
  - find: theta_p
    kind: angle
    signed: true
    equation: 2 theta_p = atan2(2 tau_xy, sigma_x - sigma_y)
ask:
  sigma_1: Greater principal stress
  sigma_2: Lesser principal stress
  tau_max: Greatest shear stress
  theta_p: {label: Angle to the greater, modulo: 180°}
