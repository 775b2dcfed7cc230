# A dragonfly+ of 252 nodes, in which every spine has one cable to each other group. It is no real
# machine: links and routers are those of paper-torus.yaml.
topology:
  kind: dragonfly-plus
  nodes-per-router: 6
  leaves-per-group: 6
  spines-per-group: 6
  global-links-per-router: 6
  groups: 7
routing:
  algorithm: minimal
link:
  bandwidth: 8 GB/s
  latency: 100 ns
router:
  virtual-channels: 2          # enough for adaptive too
  input-buffer: 8 KiB
packet:
  mtu: 256 B
