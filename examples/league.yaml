# From the folder that holds examples/, which `mokp reproduce --write-examples` writes:
#   mokp reproduce --configfile examples/league.yaml --config studies=league scale=smoke

instance_files:
  projects: examples/projects.csv

league:
  entries:
    Hill climber:
      function: examples/hill_climber.py:search
      parameters: {climbers: 10}
