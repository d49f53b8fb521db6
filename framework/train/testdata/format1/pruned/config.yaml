format: 1
domain: {name: pack1d, capacity: ""}
train:
  - {sample: uniform, count: 1, items: 2}
order: file
features:
  - {name: avg, current: true, scale: remaining}
  - {name: std, current: true, scale: remaining}
  - {name: small, current: true, up_to: 0.15}
  - {name: medium, current: true, over: 0.15, up_to: 0.3}
  - {name: large, current: true, over: 0.3}
heuristics:
  - ff
  - bf
  - wf
  - awf
engine: {name: ssmga, bits: 10, crossover: 1, cut: bit, deviation: population, distinct_parents: false, max_rules: 5, min_rules: 3, mutants: 0.5, mutation: 0, mutation_per: bit, population: 6, reevaluate: false, restart: random, restart_below: 0.0001, restart_mutation: 0.1, tournament: 2}
fitness: abu
evaluations: 6
seed: 1
prune: true
provenance:
  hhctl: 0.1.0-dev
  plugins:
    domain1d: 1.0.0
    features1d: 1.0.0
    genetic: 1.0.0
    heuristics1d: 1.0.0
  data:
    train: sha256:f61fad5ae236f716cfc56fcfede983422ffcc096ad77d62841dcde993b0eab41
