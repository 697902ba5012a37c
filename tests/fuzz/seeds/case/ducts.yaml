format: 1
title: Ducts and a ring
gas: &cold {temperature: 300, pressure: 1.0D5, gas_constant: 287, gamma: 1.4}
subdomains:
  - &duct {name: a, type: duct, length: 1, radius: 0.1, damping: 2, modes: 12, ports: {tap: 0.5}}
  - {<<: *duct, name: b, gas: {<<: *cold, temperature: 900}}
  - {name: c, type: duct, table: {x: [0, 1], radius: [0.1, 0.2], temperature: [300, 600]}}
  - {name: r, type: ring, circumference: 2, area: 0.1, ports: {p: -90, q: {at: 1}}}
connections:
  - {ports: [a.out, b.in, r.p]}
  - {ports: [b.tap, r.q], end_correction: 0.01}
two_ports:
  - {name: t, ports: [b.out, c.in], t11: 1, t12: [0, 0.1], t21: 0, t22: {type: constant, value: 1}}
boundaries:
  - {port: a.in, type: choked-inlet, mach: 0.1}
  - {port: a.tap, type: resonator, volume: 1e-3, neck_area: 1e-4, neck_length: 0.1, resistance: 0.1}
  - {port: c.out, type: reflection, value: [-0.9, 0.1]}
flames:
  - name: f
    in: b
    shape: {type: table, data: {x: [0.1, 0.2, 0.3], weight: [0, 1, 0]}}
    reference: {in: a, at: 0.9, radius: 0.01}
    power: 100
    mean_speed: 1
    ftf: {type: delays, n: [1, -0.5], tau: [1e-3, 2e-3], spread: 1e-4}
probes: [{name: mic, in: r, angle: 30}, {name: wire, port: a.in, quantity: velocity}]
sources: [{name: horn, in: a, shape: {type: line, from: 0.1, to: 0.2}, quantity: heat-release}]
solve: {frequency: [10, 500], growth_rate: [-100, 100], tolerance: 1e-6}
