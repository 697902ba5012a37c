# An open tube whose flame saturates. The first mode grows from 1 Pa and settles on a limit cycle.
#   thermoframe limit-cycle saturating_rijke.yaml
#   thermoframe simulate saturating_rijke.yaml --csv > run.csv
format: 1
gas: {temperature: 300, pressure: 101325}
subdomains:
  - {name: cold, type: duct, length: 0.25, radius: 0.025, damping: 20}
  - {name: hot, type: duct, length: 0.75, radius: 0.025, damping: 20,
     gas: {temperature: 500, pressure: 101325}}
connections:
  - {ports: [cold.out, hot.in]}
boundaries:
  - {port: cold.in, type: unflanged}
  - {port: hot.out, type: unflanged}
flames:
  - name: gauze
    in: cold
    shape: {type: thin, at: 0.24}
    reference: {at: 0.24}
    power: 230
    mean_speed: 0.5
    ftf: {type: n-tau, n: 0.5, tau: 0.4e-3, cutoff: 150}
    saturation: {type: tanh, limit: 0.5}
probes:
  - {name: pressure, in: hot, at: 0.2}
  - {name: velocity, in: cold, at: 0.24, quantity: velocity}
solve: {frequency: [20, 1000]}
simulate: {duration: 1.5, step: 1e-4}
