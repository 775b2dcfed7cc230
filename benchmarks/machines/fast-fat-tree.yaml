# 1,024 nodes on 48 switches, with fast links and large packets. It stands for no real machine.
topology: {kind: fat-tree, radix: 64, nodes: 1024}
routing: {algorithm: down-straight}
link: {bandwidth: 400 Gb/s, latency: 500 ns}
router: {input-buffer: 128 KiB}
packet: {mtu: 4 KiB, header: 64 B}
mpi: {zero-copy: true, overhead: 1 us}
