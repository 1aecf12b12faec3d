"""The instances and their reference fronts."""


rule instances:
    """The twelve original instances, checked against instances/SHA256SUMS."""
    input:
        inputs("instances", "all"),
    output:
        PLAN.jobs["instances/all"].outputs,
    log:
        LAYOUT.log("instances/all"),
    resources:
        mem_mb=500,
        runtime=5,
    params:
        job="instances/all",
        signature=signature("instances", "all"),
    shell:
        WORK


rule reference:
    """The exact front, or the best reference set within the effort."""
    input:
        inputs("reference"),
    output:
        LAYOUT.reference("{name}"),
    log:
        LAYOUT.log("reference/{name}"),
    wildcard_constraints:
        name=names("reference"),
    priority: 1
    resources:
        mem_mb=2000,
        runtime=30,
    params:
        job="reference/{name}",
        signature=signature("reference"),
    shell:
        WORK


rule check:
    """No run may dominate a point of an exact front."""
    input:
        inputs("check"),
    output:
        LAYOUT.check("{name}"),
    log:
        LAYOUT.log("check/{name}"),
    wildcard_constraints:
        name=names("check"),
    resources:
        mem_mb=2000,
        runtime=20,
    params:
        job="check/{name}",
        signature=signature("check"),
    shell:
        WORK
