# A HyperX of 256 nodes with full bisection bandwidth. It is no real machine: links and routers are
# those of paper-torus.yaml.
topology:
  kind: hyperx
  shape: 8x8
  nodes-per-router: 4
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
