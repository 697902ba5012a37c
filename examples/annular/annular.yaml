# A twelve-sector annular combustor on the mesh of annular.geo. `make annular` meshes and solves it.
format: 1
subdomains:
  - name: combustor
    type: mesh
    file: annular.msh
    regions:
      cold: {sound_speed: 450, density: 0.70}
      hot: {sound_speed: 820, density: 0.21}
boundaries:
  - {port: combustor.outlet, type: impedance, value: 3}
# Each flame responds to the axial velocity halfway along its injector.
flames:
  - name: flame1
    in: combustor
    shape: {type: region, name: flame1}
    reference: {at: [0.175, 0, -0.025], direction: [0, 0, 1]}
    power: 8000
    mean_speed: 20
    ftf: {type: n-tau, n: 1, tau: 0.0012}
  - name: flame2
    in: combustor
    shape: {type: region, name: flame2}
    reference: {at: [0.151554, 0.0875, -0.025], direction: [0, 0, 1]}
    power: 8000
    mean_speed: 20
    ftf: {type: n-tau, n: 1, tau: 0.0012}
  - name: flame3
    in: combustor
    shape: {type: region, name: flame3}
    reference: {at: [0.0875, 0.151554, -0.025], direction: [0, 0, 1]}
    power: 8000
    mean_speed: 20
    ftf: {type: n-tau, n: 1, tau: 0.0012}
  - name: flame4
    in: combustor
    shape: {type: region, name: flame4}
    reference: {at: [0, 0.175, -0.025], direction: [0, 0, 1]}
    power: 8000
    mean_speed: 20
    ftf: {type: n-tau, n: 1, tau: 0.0012}
  - name: flame5
    in: combustor
    shape: {type: region, name: flame5}
    reference: {at: [-0.0875, 0.151554, -0.025], direction: [0, 0, 1]}
    power: 8000
    mean_speed: 20
    ftf: {type: n-tau, n: 1, tau: 0.0012}
  - name: flame6
    in: combustor
    shape: {type: region, name: flame6}
    reference: {at: [-0.151554, 0.0875, -0.025], direction: [0, 0, 1]}
    power: 8000
    mean_speed: 20
    ftf: {type: n-tau, n: 1, tau: 0.0012}
  - name: flame7
    in: combustor
    shape: {type: region, name: flame7}
    reference: {at: [-0.175, 0, -0.025], direction: [0, 0, 1]}
    power: 8000
    mean_speed: 20
    ftf: {type: n-tau, n: 1, tau: 0.0012}
  - name: flame8
    in: combustor
    shape: {type: region, name: flame8}
    reference: {at: [-0.151554, -0.0875, -0.025], direction: [0, 0, 1]}
    power: 8000
    mean_speed: 20
    ftf: {type: n-tau, n: 1, tau: 0.0012}
  - name: flame9
    in: combustor
    shape: {type: region, name: flame9}
    reference: {at: [-0.0875, -0.151554, -0.025], direction: [0, 0, 1]}
    power: 8000
    mean_speed: 20
    ftf: {type: n-tau, n: 1, tau: 0.0012}
  - name: flame10
    in: combustor
    shape: {type: region, name: flame10}
    reference: {at: [0, -0.175, -0.025], direction: [0, 0, 1]}
    power: 8000
    mean_speed: 20
    ftf: {type: n-tau, n: 1, tau: 0.0012}
  - name: flame11
    in: combustor
    shape: {type: region, name: flame11}
    reference: {at: [0.0875, -0.151554, -0.025], direction: [0, 0, 1]}
    power: 8000
    mean_speed: 20
    ftf: {type: n-tau, n: 1, tau: 0.0012}
  - name: flame12
    in: combustor
    shape: {type: region, name: flame12}
    reference: {at: [0.151554, -0.0875, -0.025], direction: [0, 0, 1]}
    power: 8000
    mean_speed: 20
    ftf: {type: n-tau, n: 1, tau: 0.0012}
solve: {frequency: [100, 1200], growth_rate: [-700, 700]}
