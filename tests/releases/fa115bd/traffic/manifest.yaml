format-version: 1
command: traffic
pattern: uniform
warm-up: 10 us
measure: 5 us
seed: 1
outcome: finished
