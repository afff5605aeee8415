PYTHON ?= python3
BIN := .venv/bin
DEMO := .pytest_cache/demo
SELECTION := -m "not thorough"

.PHONY: setup run test test-all checks warm browser benchmarks

setup: .venv/compiled

.venv/installed: pyproject.toml
	test -x $(BIN)/python || $(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet $(PIP_FLAGS) --editable '.[test]'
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
	$(MAKE) --jobs 2 .venv/installed browser PIP_FLAGS=--no-compile
	$(MAKE) --jobs 2 checks warm
	LEXICON_TEST_DEMO=$(DEMO) $(BIN)/pytest -q --numprocesses 2 --dist worksteal $(SELECTION)

test-all:
	$(MAKE) test SELECTION=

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
	$(BIN)/python -m pip install --quiet --editable '.[benchmarks]'
	$(BIN)/python -m benchmarks $(DATA)
