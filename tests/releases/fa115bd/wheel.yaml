topology:
  kind: wheel
  spokes: 3
node:
  nics: 2
