# Which engine is best, under each reading of the paper's operators?
runs: 30
vary:
  engine:
    # The default readings.
    - ssmga
    - mga
    - ssga
    - ga
    - random
    # The mutation rate is the chance of a child, not of a bit. The micro GAs do not mutate.
    - {name: ssga, as: ssga-child, mutation_per: child}
    - {name: ga, as: ga-child, mutation_per: child}
    # The micro GAs make the choices of MicroGeneticAlgorithm.java, by one of the authors.
    - {name: ssmga, as: ssmga-java, restart_below: 1e-5, deviation: sample, reevaluate: true}
    - {name: mga, as: mga-java, restart_below: 1e-5, deviation: sample, reevaluate: true, elite: 0}
    # Crossover cuts between rules.
    - {name: ssmga, as: ssmga-rule, cut: rule}
    - {name: mga, as: mga-rule, cut: rule}
    - {name: ssga, as: ssga-rule, cut: rule}
    # No chromosome is crossed with itself.
    - {name: ssmga, as: ssmga-distinct, distinct_parents: true}
    - {name: mga, as: mga-distinct, distinct_parents: true}
    - {name: ssga, as: ssga-distinct, distinct_parents: true}
