topology:
  kind: torus
  shape: 2x2
link:
  bandwidth: 8 GB/s
packet:
  header: 16 B
mpi:
  eager-limit: 1 KiB
