# Every number of every experiment. docs/configuration.md explains the keys.
# Override a flat key on the command line: snakemake --config scale=quick seeds=5

scale: paper
seeds: null    # In place of the scale's own count.
studies: null  # Only these, separated by commas. By default, all that have a block below.

scales:
  # `budget` is the share of each experiment's evaluations that is spent.
  paper: {seeds: 30, budget: 1, reference_effort: 1}
  quick: {seeds: 10, budget: 0.1, reference_effort: 0.1}
  smoke: {seeds: 3, budget: 0.01, reference_effort: 0.01, bundle: true}

# An experiment is split into blocks of seeds that stay within this.
evaluations_per_job: 60000000

# Your own instances, as `name: path`. Any study can then list them by name.
instance_files: {}
