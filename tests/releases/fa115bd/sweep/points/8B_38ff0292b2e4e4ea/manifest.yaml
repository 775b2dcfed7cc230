format-version: 1
command: run
program: ping-pong
parameters:
  bytes: 8B
seed: 1
placement-digest: 8a86e7648abed077
