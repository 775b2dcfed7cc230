format-version: 1
command: model
model: phold
seed: 1
until: 50
