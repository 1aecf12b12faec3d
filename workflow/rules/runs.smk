"""The searches, and the measures taken of them."""


rule compile:
    """Fill the cache of compiled code once, before the jobs that share it fan out."""
    input:
        inputs("compile"),
    output:
        LAYOUT.compiled("{name}"),
    log:
        LAYOUT.log("compile/{name}"),
    wildcard_constraints:
        name=names("compile"),
    priority: 2
    resources:
        mem_mb=1500,
        runtime=15,
    params:
        job="compile/{name}",
        signature=signature("compile"),
    shell:
        WORK


rule search:
    """One experiment, for a block of seeds."""
    input:
        inputs("search"),
    output:
        LAYOUT.runs("{name}"),
    log:
        LAYOUT.log("search/{name}"),
    wildcard_constraints:
        name=names("search"),
    resources:
        mem_mb=2000,
        runtime=search_minutes("search"),
    params:
        job="search/{name}",
        signature=signature("search"),
    shell:
        WORK


rule measure:
    """One measure of a study, on one instance."""
    input:
        inputs("measure"),
    output:
        LAYOUT.measure("{name}"),
    log:
        LAYOUT.log("measure/{name}"),
    wildcard_constraints:
        name=names("measure"),
    resources:
        mem_mb=4000,
        runtime=60,
    params:
        job="measure/{name}",
        signature=signature("measure"),
    shell:
        WORK


# At a scale where starting Python costs more than the work, one job does that of many.
for bundle in PLAN.of_rule("search_bundle") + PLAN.of_rule("measure_bundle"):

    rule:
        name:
            f"{bundle.rule}_{bundle.name}"
        input:
            inputs(bundle.rule, bundle.name),
        output:
            bundle.outputs,
        log:
            LAYOUT.log(bundle.key),
        resources:
            mem_mb=4000,
            runtime=search_minutes(bundle.rule, bundle.name),
        params:
            job=bundle.key,
            signature=bundle.signature,
        shell:
            WORK
