# Are five features better than two, under each reading of the operators of SSµGA?
# engines.yaml explains the readings.
runs: 30
vary:
  engine:
    - {name: ssmga, as: ssmga-java, restart_below: 1e-5, deviation: sample, reevaluate: true}
    - {name: ssmga, as: ssmga-rule, cut: rule}
    - {name: ssmga, as: ssmga-distinct, distinct_parents: true}
  features:
    - [avg, std, small, medium, large]
    - [avg, std]
