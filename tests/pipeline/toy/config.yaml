toy:
  instances: [2-100, 3-100]
  evaluations: 200000
  margin: 0.5
  algorithms:
    "a_b & <i>50%</i>":
      algorithm: paes
      per_instance: {3-100: {archive: 20, evaluations: 100000}}
    "=1+1": {algorithm: paes, parameters: {archive: 10}, seeds: 2}
