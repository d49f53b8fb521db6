# SSµGA against SSGA, and five features against two, if "average bin usage" is the mean
# of the squared usage, as in the code of the authors' group.
fitness: squared-usage
runs: 30
vary:
  engine: [ssmga, ssga]
  features:
    - [avg, std, small, medium, large]
    - [avg, std]
