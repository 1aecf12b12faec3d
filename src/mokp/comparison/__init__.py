"""Comparing sets of runs: the measures, tables and figures of the league and of `mokp compare`."""
