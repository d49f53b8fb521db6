# Are five features better than two, if "average bin usage" is the mean of the squared
# usage, as in the code of the authors' group?
engine: ssmga
fitness: squared-usage
runs: 30
vary:
  features:
    - [avg, std, small, medium, large]
    - [avg, std]
