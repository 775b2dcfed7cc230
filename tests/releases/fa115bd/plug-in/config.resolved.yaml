topology:
  kind: wheel
  spokes: 3
routing:
  algorithm: by-the-hub
link:
  bandwidth: 8 GB/s
  latency: 100 ns
router:
  bandwidth: 8 GB/s
  routing-time: 2 ns
  vc-allocation-time: 2 ns
  switch-allocation-time: 2 ns
  switch-latency: 140 ns
  credit-latency: 146 ns
  virtual-channels: 2
  input-buffer: 8 KiB
  output-buffer: 0 B
  arbitration: oldest-first
packet:
  mtu: 256 B
  header: 0 B
  gap: 0
node:
  ranks-per-node: 1
  nics: 2
  nic-bandwidth: 8 GB/s
  dma-bandwidth: 8 GB/s
  memory-bandwidth: 10 GB/s
  local-latency: 0 ns
  send-queue: 1024
  flops: 1 Gflop/s
mpi:
  overhead: 200 ns
  zero-copy: false
  eager-limit: none
  rendezvous-overhead: 0 ns
  nic-selection: round-robin
  stripes: 1
collectives:
  barrier: dissemination
  bcast: binomial
  reduce: binomial
  allreduce: recursive-doubling
  gather: binomial
  scatter: binomial
  allgather: bruck
  allgatherv: bruck
  alltoall: bruck
  alltoallv: spread
  reduce-scatter: recursive-halving
  scan: recursive-doubling
  exscan: recursive-doubling
  segment: 8 KiB
