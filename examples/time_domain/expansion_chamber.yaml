# A muffler with an area ratio m = 9. Its transmission loss is 10 log10(1 + ((m - 1/m) sin(kL) / 2)^2).
#   thermoframe scattering expansion_chamber.yaml
#   thermoframe response expansion_chamber.yaml
#   thermoframe simulate expansion_chamber.yaml --csv > run.csv
format: 1
gas: {sound_speed: 340, density: 1.2}
subdomains:
  - {name: inlet, type: duct, length: 0.2, radius: 0.02}
  - {name: chamber, type: duct, length: 0.5, radius: 0.06}
  - {name: outlet, type: duct, length: 0.3, radius: 0.02}
connections:
  - {ports: [inlet.out, chamber.in]}
  - {ports: [chamber.out, outlet.in]}
boundaries:
  - {port: inlet.in, type: anechoic}
  - {port: outlet.out, type: anechoic}
sources:
  # Behind an anechoic end, it sends in a wave of half its value.
  - {name: driver, port: inlet.in, quantity: pressure}
probes:
  - {name: exit, port: outlet.out}
solve: {frequency: [10, 1000]}
scattering: {ports: [inlet.in, outlet.out], frequency: [10, 1000], points: 100}
simulate:
  duration: 0.2
  step: 2e-5
  forcing:
    - {source: driver, type: harmonic, amplitude: 2, frequency: 170}
