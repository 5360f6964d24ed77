# Each target first makes a virtual environment: on the installed Sage if there is one,
# and otherwise on passagemath. SAGE=passagemath asks for the latter.

SAGE ?= $(if $(shell command -v sage),system,passagemath)
VENV ?= .venv-$(SAGE)
PYTHON := $(VENV)/bin/python
DATA ?= ../shared/data

ifeq ($(SAGE),passagemath)
CREATE := python3 -m venv
EXTRAS := passagemath,plot
else
# Debian's sage command runs the system's Python, whatever comes first on the path.
SAGE_PYTHON = $(if $(wildcard /usr/lib/python3/dist-packages/sage),/usr/bin/python3,sage -python)
CREATE = $(SAGE_PYTHON) -m venv --system-site-packages
# Where Sage lives in a virtual environment itself, a new one does not inherit it.
LINK_SAGE = $(SAGE_PYTHON) -c 'import site; print(*site.getsitepackages(), sep="\n")' \
	> "$$($(PYTHON) -c 'import site; print(site.getsitepackages()[0])')/sage.pth"
EXTRAS := plot
# The tests and the benchmark compare with SnapPy, which cannot be imported beside passagemath.
PEER := ,snappy
endif

# A quick test that hangs ends the run after five minutes, and shows where it stood.
WATCH := -o faulthandler_timeout=300 -o faulthandler_exit_on_timeout=true

.PHONY: demo test test-long test-shared lint docs benchmark

# The README's first example. KNOT=NAME asks for the total invariant of another knot.
demo: $(VENV)/.package
ifdef KNOT
	$(VENV)/bin/sage-dihedral linking '$(KNOT)'
else
	$(PYTHON) -c 'from sage_dihedral import knot; print(knot("8_16").dihedral_linking(5))'
endif

test: $(VENV)/.tools
	$(PYTHON) -m pytest -q $(WATCH)
	$(PYTHON) tests/run_doctests.py sage_dihedral docs/*.rst

test-long: $(VENV)/.tools
	$(PYTHON) -m pytest -q -m long

test-shared: $(VENV)/.tools
	DIHEDRAL_DATA=$(DATA) $(PYTHON) -m pytest -q -m shared

lint: $(VENV)/.tools
	$(PYTHON) -m ruff check .
	$(PYTHON) -m ruff format --check .
	$(PYTHON) -m mypy
	$(VENV)/bin/lint-imports --no-cache

docs: $(VENV)/.tools
	$(PYTHON) -m sphinx -q -W -b html docs docs/_build
	$(PYTHON) docs/make_notebook.py --check

benchmark: $(VENV)/.tools
	$(PYTHON) tests/benchmarks/run.py

$(VENV)/.package: setup.py pyproject.toml
	$(CREATE) $(VENV)
	$(LINK_SAGE)
	$(PYTHON) -m pip install -q -e ".[$(EXTRAS)]"
	touch $@

$(VENV)/.tools: $(VENV)/.package
	$(PYTHON) -m pip install -q -e ".[$(EXTRAS),test,docs$(PEER)]" "ruff~=0.17.0" "mypy~=2.5" import-linter
	touch $@
