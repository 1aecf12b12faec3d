"""From config.yaml to jobs, and the work of each job. The Snakefile only wires them together."""
