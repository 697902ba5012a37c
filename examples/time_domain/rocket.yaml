# A cylindrical rocket chamber with 19 injectors: one on the axis, 6 at 40 mm and 12 at 80 mm.
# ALL THE DATA ARE MADE UP. Each flame is 80 mm long, so it is not compact at the first tangential
# mode. Its local gain peaks near the injector, its delay rises along it, and it saturates.
#   thermoframe solve rocket.yaml
#   thermoframe limit-cycle rocket.yaml
#   thermoframe simulate rocket.yaml --csv > run.csv
format: 1
subdomains:
  - name: chamber
    type: cylinder
    radius: 0.1
    length: 0.25
    gas: {sound_speed: 1200, density: 5, gamma: 1.2}
    damping: 200
    ports:
      hole1: [0, 0, 0]
      hole2: [0.04, 0, 0]
      hole3: [0.02, 0.034641016, 0]
      hole4: [-0.02, 0.034641016, 0]
      hole5: [-0.04, 0, 0]
      hole6: [-0.02, -0.034641016, 0]
      hole7: [0.02, -0.034641016, 0]
      hole8: [0.077274066, 0.020705524, 0]
      hole9: [0.056568542, 0.056568542, 0]
      hole10: [0.020705524, 0.077274066, 0]
      hole11: [-0.020705524, 0.077274066, 0]
      hole12: [-0.056568542, 0.056568542, 0]
      hole13: [-0.077274066, 0.020705524, 0]
      hole14: [-0.077274066, -0.020705524, 0]
      hole15: [-0.056568542, -0.056568542, 0]
      hole16: [-0.020705524, -0.077274066, 0]
      hole17: [0.020705524, -0.077274066, 0]
      hole18: [0.056568542, -0.056568542, 0]
      hole19: [0.077274066, -0.020705524, 0]
  - &post {name: post1, type: duct, length: 0.04, radius: 0.006,
           gas: {sound_speed: 450, density: 20, gamma: 1.3}}
  - {<<: *post, name: post2}
  - {<<: *post, name: post3}
  - {<<: *post, name: post4}
  - {<<: *post, name: post5}
  - {<<: *post, name: post6}
  - {<<: *post, name: post7}
  - {<<: *post, name: post8}
  - {<<: *post, name: post9}
  - {<<: *post, name: post10}
  - {<<: *post, name: post11}
  - {<<: *post, name: post12}
  - {<<: *post, name: post13}
  - {<<: *post, name: post14}
  - {<<: *post, name: post15}
  - {<<: *post, name: post16}
  - {<<: *post, name: post17}
  - {<<: *post, name: post18}
  - {<<: *post, name: post19}
connections:
  - {ports: [post1.out, chamber.hole1]}
  - {ports: [post2.out, chamber.hole2]}
  - {ports: [post3.out, chamber.hole3]}
  - {ports: [post4.out, chamber.hole4]}
  - {ports: [post5.out, chamber.hole5]}
  - {ports: [post6.out, chamber.hole6]}
  - {ports: [post7.out, chamber.hole7]}
  - {ports: [post8.out, chamber.hole8]}
  - {ports: [post9.out, chamber.hole9]}
  - {ports: [post10.out, chamber.hole10]}
  - {ports: [post11.out, chamber.hole11]}
  - {ports: [post12.out, chamber.hole12]}
  - {ports: [post13.out, chamber.hole13]}
  - {ports: [post14.out, chamber.hole14]}
  - {ports: [post15.out, chamber.hole15]}
  - {ports: [post16.out, chamber.hole16]}
  - {ports: [post17.out, chamber.hole17]}
  - {ports: [post18.out, chamber.hole18]}
  - {ports: [post19.out, chamber.hole19]}
boundaries:
  - {port: chamber.out, type: choked-outlet, mach: 0.2}
  - {port: post1.in, type: anechoic}
  - {port: post2.in, type: anechoic}
  - {port: post3.in, type: anechoic}
  - {port: post4.in, type: anechoic}
  - {port: post5.in, type: anechoic}
  - {port: post6.in, type: anechoic}
  - {port: post7.in, type: anechoic}
  - {port: post8.in, type: anechoic}
  - {port: post9.in, type: anechoic}
  - {port: post10.in, type: anechoic}
  - {port: post11.in, type: anechoic}
  - {port: post12.in, type: anechoic}
  - {port: post13.in, type: anechoic}
  - {port: post14.in, type: anechoic}
  - {port: post15.in, type: anechoic}
  - {port: post16.in, type: anechoic}
  - {port: post17.in, type: anechoic}
  - {port: post18.in, type: anechoic}
  - {port: post19.in, type: anechoic}
flames:
  - &flame
    name: flame1
    in: chamber
    shape: {type: line, from: [0, 0, 0], to: [0, 0, 0.08], thickness: 0.03}
    reference: {in: post1, at: 0.04}
    power: 1.7e6
    mean_speed: 60
    ftf:
      type: local
      stations:
        - {fraction: 0, ftf: {type: n-tau, n: 0.5, tau: 0.37e-3, cutoff: 2000}}
        - {fraction: 0.3, ftf: {type: n-tau, n: 2, tau: 0.379e-3, cutoff: 2000}}
        - {fraction: 1, ftf: {type: n-tau, n: 0.2, tau: 0.397e-3, cutoff: 2000}}
    saturation: {type: tanh, limit: 0.1}
  - {<<: *flame, name: flame2, reference: {in: post2, at: 0.04},
     shape: {type: line, from: [0.04, 0, 0], to: [0.04, 0, 0.08], thickness: 0.03}}
  - {<<: *flame, name: flame3, reference: {in: post3, at: 0.04},
     shape: {type: line, from: [0.02, 0.034641016, 0], to: [0.02, 0.034641016, 0.08], thickness: 0.03}}
  - {<<: *flame, name: flame4, reference: {in: post4, at: 0.04},
     shape: {type: line, from: [-0.02, 0.034641016, 0], to: [-0.02, 0.034641016, 0.08], thickness: 0.03}}
  - {<<: *flame, name: flame5, reference: {in: post5, at: 0.04},
     shape: {type: line, from: [-0.04, 0, 0], to: [-0.04, 0, 0.08], thickness: 0.03}}
  - {<<: *flame, name: flame6, reference: {in: post6, at: 0.04},
     shape: {type: line, from: [-0.02, -0.034641016, 0], to: [-0.02, -0.034641016, 0.08], thickness: 0.03}}
  - {<<: *flame, name: flame7, reference: {in: post7, at: 0.04},
     shape: {type: line, from: [0.02, -0.034641016, 0], to: [0.02, -0.034641016, 0.08], thickness: 0.03}}
  - {<<: *flame, name: flame8, reference: {in: post8, at: 0.04},
     shape: {type: line, from: [0.077274066, 0.020705524, 0], to: [0.077274066, 0.020705524, 0.08], thickness: 0.03}}
  - {<<: *flame, name: flame9, reference: {in: post9, at: 0.04},
     shape: {type: line, from: [0.056568542, 0.056568542, 0], to: [0.056568542, 0.056568542, 0.08], thickness: 0.03}}
  - {<<: *flame, name: flame10, reference: {in: post10, at: 0.04},
     shape: {type: line, from: [0.020705524, 0.077274066, 0], to: [0.020705524, 0.077274066, 0.08], thickness: 0.03}}
  - {<<: *flame, name: flame11, reference: {in: post11, at: 0.04},
     shape: {type: line, from: [-0.020705524, 0.077274066, 0], to: [-0.020705524, 0.077274066, 0.08], thickness: 0.03}}
  - {<<: *flame, name: flame12, reference: {in: post12, at: 0.04},
     shape: {type: line, from: [-0.056568542, 0.056568542, 0], to: [-0.056568542, 0.056568542, 0.08], thickness: 0.03}}
  - {<<: *flame, name: flame13, reference: {in: post13, at: 0.04},
     shape: {type: line, from: [-0.077274066, 0.020705524, 0], to: [-0.077274066, 0.020705524, 0.08], thickness: 0.03}}
  - {<<: *flame, name: flame14, reference: {in: post14, at: 0.04},
     shape: {type: line, from: [-0.077274066, -0.020705524, 0], to: [-0.077274066, -0.020705524, 0.08], thickness: 0.03}}
  - {<<: *flame, name: flame15, reference: {in: post15, at: 0.04},
     shape: {type: line, from: [-0.056568542, -0.056568542, 0], to: [-0.056568542, -0.056568542, 0.08], thickness: 0.03}}
  - {<<: *flame, name: flame16, reference: {in: post16, at: 0.04},
     shape: {type: line, from: [-0.020705524, -0.077274066, 0], to: [-0.020705524, -0.077274066, 0.08], thickness: 0.03}}
  - {<<: *flame, name: flame17, reference: {in: post17, at: 0.04},
     shape: {type: line, from: [0.020705524, -0.077274066, 0], to: [0.020705524, -0.077274066, 0.08], thickness: 0.03}}
  - {<<: *flame, name: flame18, reference: {in: post18, at: 0.04},
     shape: {type: line, from: [0.056568542, -0.056568542, 0], to: [0.056568542, -0.056568542, 0.08], thickness: 0.03}}
  - {<<: *flame, name: flame19, reference: {in: post19, at: 0.04},
     shape: {type: line, from: [0.077274066, -0.020705524, 0], to: [0.077274066, -0.020705524, 0.08], thickness: 0.03}}
probes:
  - {name: east, in: chamber, at: [0.1, 0, 0.02]}
  - {name: north, in: chamber, at: [0, 0.1, 0.02]}
solve: {frequency: [100, 4000], growth_rate: [-1000, 1000], tolerance: 1e-3}
simulate: {duration: 0.15, step: 2e-5, start: {type: disturbance, pressure: 1000}}
