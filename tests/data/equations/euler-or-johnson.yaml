id: euler-or-johnson
title: Euler or Johnson
statement: A pin-ended round strut has {d=}, {L=}, {E=} and {S=}.
givens:
  d: {kind: length, si: 30 to 60 mm by 2, us: 1.25 to 2.5 in by 0.125}
  L: {kind: length, si: 0.6 to 2 m by 0.05, us: 24 to 80 in by 2}
  E: {kind: stress, si: 200 GPa, us: 29000 ksi}
  S: {kind: stress, si: 250 to 400 MPa by 10, us: 36 to 60 ksi by 2}
steps:
  - {find: lambda, kind: ratio, equation: lambda = 4L/d}
  - find: sigma_cr
    title: Critical stress
    branches:
      - when: \lambda \ge \pi\sqrt{2E/S}
        title: Euler
        equation: \sigma_{cr} = \frac{\pi^2 E}{\lambda^2}
      - when: otherwise
        title: Johnson
        equation: \sigma_{cr} = S - \frac{1}{E}\left(\frac{S\lambda}{2\pi}\right)^2
  - {find: P, equation: P = sigma_cr pi d^2/4}
ask: {lambda: Slenderness, P: Critical load}
