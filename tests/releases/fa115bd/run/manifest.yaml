format-version: 1
command: run
program: incast
parameters:
  bytes: 2KiB
seed: 1
placement-digest: 10e2656d932b257b
