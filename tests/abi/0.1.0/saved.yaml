format: 1
gas: {sound_speed: 340, density: 1.2}
subdomains:
  - {name: strip, type: saved-frame, file: strip.thframe}
  - {name: tail, type: duct, length: 0.4, area: 0.05}
connections: [{ports: [strip.out, tail.in]}]
boundaries: [{port: tail.out, type: reflection, value: -0.8}]
solve: {frequency: [10, 300]}
