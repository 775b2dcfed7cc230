# A balanced dragonfly of 1,056 nodes with one cable between every two groups. It is no real
# machine: links and routers are those of paper-torus.yaml.
topology:
  kind: dragonfly
  nodes-per-router: 4
  routers-per-group: 8
  global-links-per-router: 4
  groups: 33
routing:
  algorithm: minimal
link:
  bandwidth: 8 GB/s
  latency: 100 ns
router:
  virtual-channels: 3          # enough for valiant and ugal too
  input-buffer: 8 KiB
packet:
  mtu: 256 B
