# From the top of the checkout:
#   snakemake --configfile examples/league.yaml --config studies=league scale=smoke

instance_files:
  projects: examples/projects.csv

league:
  entries:
    Hill climber:
      function: examples/hill_climber.py:search
      parameters: {climbers: 10}
