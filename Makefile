PYTHON ?= python3
MAX ?= 12
BIN := .venv/bin

.PHONY: setup verify test proofs lint bench report lock

setup: .venv/installed

.venv/installed: pyproject.toml requirements.lock
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or later is needed: make PYTHON=python3.11")'
	$(PYTHON) -m venv --clear .venv
	$(BIN)/python -m pip install --quiet --no-deps --requirement requirements.lock
	$(BIN)/python -m pip install --quiet --no-deps --no-build-isolation --editable .
	@# The first large solves compile the kernels, so that no later one loses the time.
	$(BIN)/mstsp solve 60x60 >/dev/null 2>&1
	$(BIN)/mstsp solve 60x60 --window 2 --gap 20% >/dev/null 2>&1
	@touch $@

verify: setup
	@$(BIN)/mstsp verify --max-size $(MAX) --out results

test: setup
	$(BIN)/pytest -q --numprocesses auto --maxprocesses 4 --dist loadfile

# Needs Coq.
proofs: setup
	@$(BIN)/python -m experiments.proofs weave/proofs

lint: setup
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

bench: setup
	@mkdir -p build
	@$(BIN)/python -m experiments.bench $(SUITES) --csv build/benchmarks.csv \
		$(if $(TSPLIB),--tsplib "$(TSPLIB)") $(if $(BASELINE),--baseline "$(BASELINE)")

report: setup
	@mkdir -p build
	@$(BIN)/mstsp report results -o build/report.pdf

# Needs uv. One lock file serves every supported Python.
lock:
	uv pip compile --quiet --universal --python-version 3.11 --extra dev --no-header --no-annotate \
		pyproject.toml -o requirements.lock
