format-version: 1
command: run
program: Shift
seed: 1
placement-digest: 763036fbc5f9fa19
