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

# Every algorithm with its defaults, at Zitzler and Thiele's budgets. docs/your-own.md adds yours.
league:
  instances: [2-250, 2-500, 2-750, 3-250, 3-500, 3-750, 4-250, 4-500, 4-750]
  algorithms:
    (1+1)-PAES: paes
    M-PAES: m-paes
    SPEA(ZT): spea-zt
    SPEA(KC): spea-kc
    SO-5 (100× budget): {algorithm: so-5, seeds: 1}
    NSGA-II: nsga2
    NSGA-II α=β=9:
      algorithm: nsga2
      parameters: {alpha: 9, alpha_mode: dissimilar, beta: 9, beta_mode: similar}
    HISAM: hisam
    SEAMO2: seamo2
    MOGLS: mogls
    ITS: its
    ISA: isa
    PTS: pts
    PSA: psa
    CHESS: chess
    SPEA: spea
    SPEA2: spea2
    SPEA*: spea-star
    PTSMUT: ptsmut
    SPEAN: spean
    ITSDIR: itsdir
    ITS1: its1
    ITSP: itsp
    RWEA: rwea
    AWEA: awea
    VEGA*: vega-star
    VEGA**: vega-2star
    SOGA: soga
    MOEA/D: moead
  entries: {}
  at_scale:
    smoke: {instances: [2-250, 3-250]}

knowles_corne:
  instances: [2-250, 2-500, 2-750, 3-250, 3-500, 3-750, 4-250, 4-500, 4-750]
  problems:  # `base_population` is Zitzler and Thiele's N.
    2-250: {base_population: 150, evaluations: 75000, bisections: 5, l_fails: 20, l_opt: 100, cr_trials: 25}
    2-500: {base_population: 200, evaluations: 100000, bisections: 5, l_fails: 20, l_opt: 100, cr_trials: 25}
    2-750: {base_population: 250, evaluations: 125000, bisections: 5, l_fails: 20, l_opt: 100, cr_trials: 25}
    3-250: {base_population: 200, evaluations: 100000, bisections: 4, l_fails: 20, l_opt: 50, cr_trials: 100}
    3-500: {base_population: 250, evaluations: 125000, bisections: 4, l_fails: 5, l_opt: 20, cr_trials: 125}
    3-750: {base_population: 300, evaluations: 150000, bisections: 4, l_fails: 20, l_opt: 50, cr_trials: 150}
    4-250: {base_population: 250, evaluations: 125000, bisections: 3, l_fails: 20, l_opt: 50, cr_trials: 125}
    4-500: {base_population: 300, evaluations: 150000, bisections: 3, l_fails: 20, l_opt: 50, cr_trials: 150}
    4-750: {base_population: 350, evaluations: 175000, bisections: 3, l_fails: 5, l_opt: 20, cr_trials: 150}
  # `shares` are sizes as shares of N, `flips` is the mutation rate times the number of items,
  # and `takes` names the parameters that come from `problems`.
  m_paes:
    algorithm: m-paes
    shares: {population: 0.2, archive: 0.8}
    flips: 4
    takes: [bisections, l_fails, l_opt, cr_trials]
    parameters: {crossover: uniform, mutate_children: false, write_back: false}
  paes: {algorithm: paes, shares: {archive: 0.8}, flips: 4, takes: [bisections]}
  spea_zt:
    algorithm: spea-zt
    shares: {population: 0.8, archive: 0.25}
    parameters: {crossover: one-point, crossover_rate: 0.8, mutation_rate: 0.01, result: all}
  spea_kc:
    algorithm: spea-kc
    shares: {population: 0.2, archive: 0.8}
    parameters: {crossover: uniform, crossover_rate: 0.8, mutation_rate: 0.01, result: archive}
  so_5:
    algorithm: so-5
    seeds: 1
    budget_factor: 100
    shares: {population: 1}
    parameters: {runs: 100, crossover: one-point, crossover_rate: 0.8, mutation_rate: 0.01}
  at_scale:
    smoke: {instances: [2-250, 2-500, 4-250]}

ishibuchi_shibata:
  instances: [2-250, 2-500, 3-250, 3-500]
  population: 200
  generations: 2000
  crossover: one-point
  crossover_rate: 0.8
  flips: 1  # The mutation rate times the number of items.
  candidates: [3, 5, 9]  # α and β are 1, or one of these in either mode. Figures 7 to 9 use the largest.
  traced_instance: 2-500  # Of Figures 7 to 9.
  switch_generation: 1000
  front_generations: [50, 200, 1000, 2000]  # Figures 7 and 8.
  curve_step: 50  # Generations between the points of Figure 9.
  at_scale:
    smoke: {instances: [2-250, 2-500], candidates: [9]}
