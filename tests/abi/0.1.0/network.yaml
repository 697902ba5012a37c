format: 1
gas: {temperature: 300, pressure: 1e5}
subdomains:
  - {name: plenum, type: duct, length: 0.3, radius: 0.05, damping: 4}
  - {name: burner, type: duct, table: {x: [0, 0.1], radius: [0.02, 0.03]}}
  - {name: chamber, type: duct, length: 0.7, area: 0.01, gas: {temperature: 1500}}
connections:
  - {ports: [plenum.out, burner.in], end_correction: 0.01}
  - {ports: [burner.out, chamber.in]}
boundaries:
  - {port: plenum.in, type: reflection, value: [0.9, -0.1]}
  - {port: chamber.out, type: choked-outlet, mach: 0.05}
flames:
  - {name: flame, in: chamber, shape: {type: thin, at: 0.05}, reference: {in: burner, at: 0.09},
     power: 5e3, mean_speed: 10, ftf: {type: n-tau, n: 1, tau: 2e-3}}
probes: [{name: wall, in: chamber, at: 0.5}]
sources: [{name: speaker, in: plenum, at: 0.1}]
solve: {frequency: [20, 900], growth_rate: [-500, 500]}
response: {frequencies: [100, 250, 400]}
