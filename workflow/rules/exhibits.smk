"""Tables, figures, claims and the page that shows them all."""


rule table:
    """A table as CSV, Markdown and LaTeX."""
    input:
        inputs("table"),
    output:
        LAYOUT.exhibit("table", "{name}"),
    log:
        LAYOUT.log("table/{name}"),
    wildcard_constraints:
        name=names("table"),
    resources:
        mem_mb=2000,
        runtime=10,
    params:
        job="table/{name}",
        signature=signature("table"),
    shell:
        WORK


rule figure:
    """A figure as PNG and PDF, with the plotted numbers as CSV."""
    input:
        inputs("figure"),
    output:
        LAYOUT.exhibit("figure", "{name}"),
    log:
        LAYOUT.log("figure/{name}"),
    wildcard_constraints:
        name=names("figure"),
    resources:
        mem_mb=2000,
        runtime=10,
    params:
        job="figure/{name}",
        signature=signature("figure"),
    shell:
        WORK


rule diagram:
    """A diagram or a listing as PNG and PDF."""
    input:
        inputs("diagram"),
    output:
        LAYOUT.exhibit("diagram", "{name}"),
    log:
        LAYOUT.log("diagram/{name}"),
    wildcard_constraints:
        name=names("diagram"),
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        job="diagram/{name}",
        signature=signature("diagram"),
    shell:
        WORK


rule claims:
    """The verdict on each claim of a study."""
    input:
        inputs("claims"),
    output:
        LAYOUT.claims("{name}"),
    log:
        LAYOUT.log("claims/{name}"),
    wildcard_constraints:
        name=names("claims"),
    resources:
        mem_mb=2000,
        runtime=20,
    params:
        job="claims/{name}",
        signature=signature("claims"),
    shell:
        WORK


rule report:
    """One page that works offline, and the time that each study took."""
    input:
        inputs("report", "all"),
    output:
        PLAN.jobs["report/all"].outputs,
    log:
        LAYOUT.log("report/all"),
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        job="report/all",
        signature=signature("report", "all"),
    shell:
        WORK
