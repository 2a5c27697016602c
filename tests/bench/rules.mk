# Benchmarks: make bench [CORPUS='folder …'] [BENCH_FLAGS='--timeout 5']
# With no CORPUS, that ends with the editor's figures; make bench-editor gives only those.

BENCH_VENV := build/bench/venv
BENCH_EDITOR = $(PYTHON) tests/bench/editing.py --smtseq $(BUILD)/smtseq
.PHONY: deps-bench bench bench-editor

deps-bench:
	@sh .ci/install-packages time cvc5 z3 $(if $(shell command -v mvn),,maven)

$(BENCH_VENV)/installed: tests/bench/requirements.txt | $(AFTER_DEPS) $(filter deps-bench,$(MAKECMDGOALS))
	$(PYTHON) -m venv --clear $(BENCH_VENV)
	$(BENCH_VENV)/bin/pip install --quiet --requirement $<
	@touch $@

bench: $(BUILD)/smtseq $(BENCH_VENV)/installed
	$(BENCH_VENV)/bin/python tests/bench/solving.py --smtseq $< $(BENCH_FLAGS) $(CORPUS)
	$(if $(CORPUS),,$(BENCH_EDITOR))

bench-editor: $(BUILD)/smtseq
	$(BENCH_EDITOR)
