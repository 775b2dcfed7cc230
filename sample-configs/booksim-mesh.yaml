# An 8x8 mesh with the router that docs/evidence/validation.md compares with BookSim: a cycle is 1 ns, a flit 1 B.
# For its tori: topology.kind=torus, router.virtual-channels=2, routing.ties=random.
topology:
  kind: mesh
  shape: 8x8
link:
  bandwidth: 1 GB/s
  latency: 1 ns
router:
  bandwidth: 1 GB/s
  routing-time: 0 ns
  vc-allocation-time: 0 ns
  switch-allocation-time: 1 ns
  switch-latency: 1 ns
  credit-latency: 0 ns
  virtual-channels: 1
  input-buffer: 64 B
  output-buffer: 0 B
packet:
  mtu: 16 B
  header: 0 B
node:
  dma-bandwidth: 1 GB/s
