"""The work of each kind of job, in a module each: a job pays only for its own imports."""
