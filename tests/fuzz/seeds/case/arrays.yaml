format: 1
gas: {sound_speed: 340, density: 1.2}
subdomains:
  - name: a
    type: arrays
    data:
      frequency: [0, 170]
      gram: [[2e-7, 0], [0, 1e-7]]
      traces:
        - {name: in, area: 0.01, value: [1, 1], gradient: [0, 0]}
        - {name: mid, gas: {temperature: 400}, value: [1, 0], gradient: [0, -3.14]}
boundaries: [{port: a.in, type: open}]
probes: [{name: p, in: a, region: mid}]
