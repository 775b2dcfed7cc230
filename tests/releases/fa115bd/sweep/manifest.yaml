format-version: 1
command: sweep
config: torus.yaml
program: ping-pong
varied: parameters.bytes
digests:
  config: 6a1279894aab8a68
  program: f2764ee70e739a32
  varied: 984f4994ba1df044
