# snakemake --workflow-profile slurm. It takes the place of the default profile: see docs/clusters.md.
executor: slurm
jobs: 100
latency-wait: 60
# Most jobs take less than the 40 seconds that the plugin would wait before it first asks.
slurm-init-seconds-before-status-checks: 10

scheduler: greedy
scheduler-greedy-omit-prioritize-by-temp-and-input: true
rerun-incomplete: true
show-failed-logs: true
nolock: true
