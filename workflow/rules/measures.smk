"""The measures: indicators of the runs of a study, as a table for each instance."""


rule measure:
    """One measure of a study on one instance. The usual indicators have their own rules, below."""
    input:
        runs=lambda w: measure_job(w).runs,
        references=lambda w: measure_job(w).references,
        measures=lambda w: measure_job(w).measures,
        signature=lambda w: signature(measure_job(w)),
    output:
        "results/{scale}/measures/{study}/{measure}/{instance}.csv",
    log:
        "logs/{scale}/measure/{study}/{measure}/{instance}.log",
    wildcard_constraints:
        measure=declared_as("measure"),
    priority: lambda w: PLAN.priority(measure_job(w))
    resources:
        mem_mb=4000, runtime=60,
    params:
        function=lambda w: measure_job(w).function,
    shell:
        "{STEP} measure --function {params.function} --study {wildcards.study}"
        " --name {wildcards.measure} --instance {wildcards.instance} --plan {SAVED_PLAN}"
        " --inputs {input:q} --output {output:q} --log {log:q}"


# S, the hypervolume, of each run.
use rule measure as hypervolume with:
    wildcard_constraints:
        measure=declared_as("hypervolume"),


# C between each pair of algorithms, seed by seed.
use rule measure as coverage with:
    wildcard_constraints:
        measure=declared_as("coverage"),


# The attainment statistic [a, b] of each pair of algorithms, or their attainment surfaces.
use rule measure as attainment with:
    wildcard_constraints:
        measure=declared_as("attainment"),


# GD and D1_R of each run against the reference front, beside its other scores.
use rule measure as distance with:
    wildcard_constraints:
        measure=declared_as("distance"),


# The spread of each run, and the largest hole in its front.
use rule measure as spread with:
    wildcard_constraints:
        measure=declared_as("spread"),


# At a small scale, one job takes all the measures of a study.
for bundle in PLAN.of_rule("measure_bundle"):

    rule:
        name:
            f"measure_bundle_{bundle.name}"
        input:
            runs=bundle.runs,
            references=bundle.references,
            measures=bundle.measures,
            signature=lambda w, job=bundle: signature(job),
        output:
            bundle.outputs,
        log:
            f"logs/{PLAN.layout.scale}/measure_bundle/{bundle.name}.log",
        priority: lambda w, job=bundle: PLAN.priority(job)
        resources:
            mem_mb=4000, runtime=60,
        params:
            study=bundle.name,
        shell:
            "{STEP} measure_bundle --study {params.study} --plan {SAVED_PLAN} --inputs {input:q}"
            " --log {log:q}"
