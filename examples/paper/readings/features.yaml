# Are five features better than two, under each reading of the features?
engine: ssmga
runs: 30
vary:
  features:
    # The default readings.
    - [avg, std, small, medium, large]
    - [avg, std]
    # The mean and the deviation are divided by 64, as the paper's prose says.
    - [{name: avg, as: avg64, scale: 64}, {name: std, as: std64, scale: 64}, small, medium, large]
    - [{name: avg, as: avg64, scale: 64}, {name: std, as: std64, scale: 64}]
    # The current item does not count, as in the code of the authors' group.
    - - {name: avg, as: avg-later, current: false}
      - {name: std, as: std-later, current: false}
      - {name: small, as: small-later, current: false}
      - {name: medium, as: medium-later, current: false}
      - {name: large, as: large-later, current: false}
    - - {name: avg, as: avg-later, current: false}
      - {name: std, as: std-later, current: false}
