PYTHON ?= python3
BIN := .venv/bin
DEMO := .pytest_cache/demo
PIP := $(BIN)/python -m pip install --quiet
PACKAGES := --editable '.[test]'
INSTALL := $(PIP) $(PACKAGES)
SELECTION := -m "not thorough"

.PHONY: setup run test test-all prepared collected checks warm browser benchmarks

setup: .venv/compiled

.venv/installed: pyproject.toml
	test -x $(BIN)/python || $(PYTHON) -m venv .venv
	$(INSTALL)
	touch $@

.venv/compiled: .venv/installed
	@echo 'Compiling the numeric loops, so that the first run is as fast as any other.'
	@LEXICON_CACHE=.venv/cache $(BIN)/lexicon induce data/phrasebook.tsv --from en --to ja \
		--dictionary none -o .venv/cache.tsv 2>.venv/cache.log
	touch $@

run: setup
	$(BIN)/lexicon

# Each step fills two cores. Python compiles the modules that are used, which are few of all,
# and must be allowed to keep the result.
test: export PYTHONDONTWRITEBYTECODE :=
test:
	$(MAKE) --jobs 3 prepared
	LEXICON_TEST_DEMO=$(DEMO) $(BIN)/pytest -q --numprocesses 2 --dist worksteal $(SELECTION)

test-all:
	$(MAKE) test SELECTION=

# uv downloads, builds and unpacks side by side. pip takes over where only it can reach an index.
prepared: INSTALL := $(PIP) uv && $(BIN)/uv pip install --quiet --python .venv $(PACKAGES) \
	|| $(PIP) --no-compile $(PACKAGES)
prepared: browser collected warm

# While the demo is still being made, compile the tests once for both processes. Faults show later.
collected: checks
	@$(BIN)/pytest --collect-only >/dev/null 2>&1 || true

checks: .venv/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

# Index the built-in dictionaries, compile the loops and make the demo once for all test processes.
warm: .venv/installed
	rm -rf $(DEMO)
	LEXICON_CACHE=.pytest_cache/lexicon $(BIN)/lexicon demo $(DEMO) 2>/dev/null

browser:
	@sh .ci/install-browser

benchmarks: setup browser
	@test -n "$(DATA)" || { echo "Name the data folder: make benchmarks DATA=FOLDER"; exit 1; }
	$(PIP) --editable '.[benchmarks]'
	$(BIN)/python -m benchmarks $(DATA)
