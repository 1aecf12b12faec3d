"""The studies: a package for each, built from the modules in `framework`."""

from pathlib import Path

# A study written for version 0.1 or 0.2 imports mokp.studies.settings and the like.
__path__.append(str(Path(__file__).with_name("former_paths")))
