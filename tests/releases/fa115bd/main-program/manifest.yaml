format-version: 1
command: run
program: Sum
seed: 1
placement-digest: 8a86e7648abed077
