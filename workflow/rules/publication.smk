"""Publishing a paper-scale run, and holding a rerun against what was published."""


rule digests:
    """A digest of the runs of each experiment of a study."""
    input:
        inputs("digests"),
    output:
        LAYOUT.digests("{name}"),
    log:
        LAYOUT.log("digests/{name}"),
    wildcard_constraints:
        name=names("digests"),
    resources:
        mem_mb=2000,
        runtime=20,
    params:
        job="digests/{name}",
        signature=signature("digests"),
    shell:
        WORK


rule publish:
    """Replace results/published and figures/published with this run's."""
    input:
        inputs("publish", "all"),
    log:
        LAYOUT.log("publish/all"),
    localrule: True
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        job="publish/all",
    shell:
        WORK_ALOUD


rule verify:
    """Fail if this run differs from the published one in anything but measured time."""
    input:
        inputs("verify", "all"),
    log:
        LAYOUT.log("verify/all"),
    localrule: True
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        job="verify/all",
    shell:
        WORK_ALOUD
