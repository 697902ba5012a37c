# An annular combustor, from one sector: annular.geo. `make annular` meshes and solves it.
format: 1
sectors: 12
subdomains:
  - name: combustor
    type: mesh
    file: annular.msh
    regions:
      cold: {sound_speed: 450, density: 0.70}
      hot: {sound_speed: 820, density: 0.21}
connections:
  - {ports: [combustor.ahead, combustor.behind], sector: next}
boundaries:
  - {port: combustor.outlet, type: impedance, value: 3}
# The flame responds to the axial velocity halfway along its injector.
flames:
  - name: flame
    in: combustor
    shape: {type: region, name: flame}
    reference: {at: [0.175, 0, -0.025], direction: [0, 0, 1]}
    power: 8000
    mean_speed: 20
    ftf: {type: n-tau, n: 1, tau: 0.0012}
solve: {frequency: [100, 1200], growth_rate: [-700, 700]}
