"""Reading files of fronts. `inputs` is the entry point, and `runs` splits a sheet into runs."""
