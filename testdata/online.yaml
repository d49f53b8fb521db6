# First fit for small items, and best fit for large ones.
format: 1
domain: pack1d
features: [size]
heuristics: [ff, bf]
rules:
  - {when: [0.2], use: ff}
  - {when: [0.5], use: bf}
