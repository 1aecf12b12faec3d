# `make` reproduces everything. Pass options to Snakemake as in: make ARGS="--config scale=quick"

PYTHON ?= python3
# Through `python -m`, since a script's #! line breaks on a space in the path.
RUN := .venv/bin/python -m
INSTALLED := .venv/.installed

.PHONY: all install smoke test lint bench lower-bounds

all: install
	@$(RUN) mokp reproduce $(ARGS)

install: $(INSTALLED)

$(INSTALLED): pyproject.toml constraints.txt
	@$(PYTHON) -c 'import sys; sys.exit(not (3, 11) <= sys.version_info < (3, 14) and "make needs Python 3.11, 3.12 or 3.13: try make PYTHON=python3.13")'
	@echo "Installing into .venv, which takes a minute or two."
	$(RUN) pip --version > /dev/null 2>&1 || $(PYTHON) -m venv .venv
	$(RUN) pip install --quiet --disable-pip-version-check --constraint constraints.txt --editable '.[article,bench,dev]'
	@touch $@

smoke: install
	@$(RUN) mokp reproduce $(ARGS) --config scale=smoke

# Reordered, the files with few but slow tests would come last, and leave cores idle.
test: install
	$(RUN) pytest --numprocesses=auto --dist=loadfile --no-loadscope-reorder

lint: install
	$(RUN) ruff check .
	$(RUN) ruff format --check .
	$(RUN) mypy

bench: install
	@for script in benchmarks/*.py; do \
		echo "== $$script"; \
		OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1 .venv/bin/python "$$script" || exit; \
	done

# The tests, with the oldest version of each dependency that pyproject.toml allows.
lower-bounds:
	$(PYTHON) -m venv --clear build/oldest
	sed -n '/^dependencies/,/^]/s/^ *"\([^>]*\)>=\([^,"]*\).*/\1==\2/p' pyproject.toml > build/oldest/constraints.txt
	build/oldest/bin/python -m pip install --quiet --constraint build/oldest/constraints.txt --editable '.[dev]'
	build/oldest/bin/python -m pytest $(ARGS)
