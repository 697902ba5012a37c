format: 1
gas: {sound_speed: 347, density: 1.17}
subdomains:
  - {name: a, type: cylinder, radius: 0.2, length: 0.1, ports: {hole: {at: [0, 0, 0], radius: 0.01}}}
  - {name: b, type: annulus, inner_radius: 0.2, outer_radius: 0.3, length: 0.1}
  - {name: c, type: box, width: 0.1, height: 0.2, length: 0.3, ports: {hole: [0.05, 0.1, 0]}}
connections:
  - ports: [a.side, b.inner]
    liner: {model: howe, radius: 5e-4, spacing: 5e-3, thickness: 1e-3, bias_speed: 10}
boundaries:
  - {port: a.out, type: impedance, value: {type: pbf, constant: 1, terms: [[1, -2, 300]]}}
  - {port: b.out, type: open, end_correction: 0.01}
flames:
  - name: f
    in: a
    shape: {type: gaussian, at: [0, 0, 0.05], thickness: 0.02}
    reference: {at: [0, 0, 0.01], quantity: pressure}
    power: 100
    mean_pressure: 1e5
    ftf: {type: state-space, a: [[0, 1], [-1e6, -100]], b: [0, 1], c: [1e6, 0], d: 0}
solve:
  frequency: [10, 500]
  formulation: published
  treatments: {decoupling: false}
  list_spurious: true
