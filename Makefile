PYTHON ?= python3
BIN := .venv/bin

.PHONY: setup run test checks warm browser benchmarks

setup: .venv/installed

.venv/installed: pyproject.toml
	test -x $(BIN)/python || $(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --editable '.[test]'
	@echo 'Compiling the numeric loops, so that the first run is as fast as any other.'
	@LEXICON_CACHE=.venv/cache $(BIN)/lexicon induce data/phrasebook.tsv --from en --to ja \
		--dictionary none -o .venv/cache.tsv 2>.venv/cache.log
	touch $@

run: setup
	$(BIN)/lexicon

test: setup
	$(MAKE) --jobs 3 browser checks warm
	$(BIN)/pytest -q --numprocesses 2 --dist worksteal

checks: setup
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

# Index the built-in dictionaries and compile the remaining loops once, not in each test process.
warm: setup
	folder=$$(mktemp -d) && LEXICON_CACHE=.pytest_cache/lexicon $(BIN)/lexicon demo $$folder/demo \
		2>/dev/null && rm -r $$folder

browser:
	@sh .ci/install-browser

benchmarks: setup browser
	@test -n "$(DATA)" || { echo "Name the data folder: make benchmarks DATA=FOLDER"; exit 1; }
	$(BIN)/python -m pip install --quiet --editable '.[benchmarks]'
	$(BIN)/python -m benchmarks $(DATA)
