# Moduli and allowable stresses are typical handbook values, rounded as a textbook rounds them.
# tau and sigma are allowable stresses to draw from; tau_limit and sigma_limit are the most that a variant may reach.
steel:
  name: steel
  G: {si: [77, 79, 80, 82, 83 GPa], us: [11000, 11200, 11500, 11800, 12000 ksi]}
  E: {si: [200, 205, 207, 210 GPa], us: [29000, 29500, 30000 ksi]}
  tau: {si: 40 to 100 MPa by 2, us: 6 to 14 ksi by 0.25}
  sigma: {si: 80 to 180 MPa by 5, us: 12 to 26 ksi by 0.5}
  tau_limit: {range: 140 MPa}
  sigma_limit: {range: 240 MPa}
stainless-steel:
  name: stainless steel
  G: {si: [73, 75, 77 GPa], us: [10600, 10800, 11000 ksi]}
  E: {si: [190, 193, 195 GPa], us: [27500, 28000 ksi]}
  tau: {si: 40 to 90 MPa by 2, us: 6 to 13 ksi by 0.25}
  sigma: {si: 80 to 160 MPa by 5, us: 12 to 23 ksi by 0.5}
  tau_limit: {range: 115 MPa}
  sigma_limit: {range: 200 MPa}
bronze:
  name: bronze
  G: {si: [38, 40, 42, 44 GPa], us: [5600, 5800, 6000, 6400 ksi]}
  E: {si: [103, 105, 110 GPa], us: [15000, 15500, 16000 ksi]}
  tau: {si: 34 to 70 MPa by 2, us: 5 to 10 ksi by 0.25}
  sigma: {si: 60 to 120 MPa by 5, us: 9 to 17 ksi by 0.5}
  tau_limit: {range: 95 MPa}
  sigma_limit: {range: 165 MPa}
brass:
  name: brass
  G: {si: [35, 37, 39 GPa], us: [5200, 5400, 5600 ksi]}
  E: {si: [97, 100, 105 GPa], us: [14000, 14500, 15000 ksi]}
  tau: {si: 30 to 60 MPa by 2, us: 4.5 to 9 ksi by 0.25}
  sigma: {si: 55 to 110 MPa by 5, us: 8 to 16 ksi by 0.5}
  tau_limit: {range: 85 MPa}
  sigma_limit: {range: 150 MPa}
aluminium:
  name: aluminium alloy
  G: {si: [26, 27, 28 GPa], us: [3800, 3900, 4000 ksi]}
  E: {si: [69, 70, 72, 73 GPa], us: [10000, 10400, 10600 ksi]}
  tau: {si: 30 to 70 MPa by 2, us: 4.5 to 10 ksi by 0.25}
  sigma: {si: 60 to 130 MPa by 5, us: 9 to 19 ksi by 0.5}
  tau_limit: {range: 100 MPa}
  sigma_limit: {range: 180 MPa}
spring-steel:
  name: spring steel
  G: {si: [78, 79, 80, 81, 82 GPa], us: [11200, 11400, 11500, 11700 ksi]}
  E: {si: [200, 205, 207, 210 GPa], us: [29000, 29500, 30000 ksi]}
  tau: {si: 200 to 480 MPa by 10, us: 30 to 70 ksi by 1}
  sigma: {si: 300 to 750 MPa by 10, us: 45 to 110 ksi by 1}
  tau_limit: {range: 600 MPa}
  sigma_limit: {range: 950 MPa}
stainless-spring-steel:
  name: stainless spring steel
  G: {si: [69, 70, 73 GPa], us: [10000, 10200, 10500 ksi]}
  E: {si: [185, 190, 193 GPa], us: [27000, 27500, 28000 ksi]}
  tau: {si: 180 to 380 MPa by 10, us: 26 to 55 ksi by 1}
  sigma: {si: 280 to 600 MPa by 10, us: 40 to 87 ksi by 1}
  tau_limit: {range: 450 MPa}
  sigma_limit: {range: 750 MPa}
phosphor-bronze:
  name: phosphor bronze
  G: {si: [41, 42, 43, 44 GPa], us: [6000, 6200, 6300 ksi]}
  E: {si: [103, 105, 110 GPa], us: [15000, 15500, 16000 ksi]}
  tau: {si: 110 to 240 MPa by 5, us: 16 to 35 ksi by 0.5}
  sigma: {si: 180 to 380 MPa by 10, us: 26 to 55 ksi by 1}
  tau_limit: {range: 280 MPa}
  sigma_limit: {range: 460 MPa}
