format: 1
domain: pack1d
features: [avg, {name: std, scale: 64}]
heuristics: [ff, {name: gap-fit, as: tight, gap: 0.1}]
order: decreasing
seed: 7
plugins:
  gap-fit: 1.0.0 73cb3858a687a8494ca3323053016282f3dad39d42cf62ca4e79dda2aac7d9ac
rules:
  - {when: [0.25, 1e-07], use: tight}
  - {when: [-3, 0.1], use: ff}
