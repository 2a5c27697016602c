# Benchmarks: make bench [CORPUS='folder …'] [BENCH_FLAGS='--timeout 5']

BENCH_VENV := build/bench/venv
.PHONY: deps-bench bench

deps-bench:
	@sh .ci/install-packages time cvc5 z3 $(if $(shell command -v mvn),,maven)

$(BENCH_VENV)/installed: tests/bench/requirements.txt | $(AFTER_DEPS) $(filter deps-bench,$(MAKECMDGOALS))
	$(PYTHON) -m venv --clear $(BENCH_VENV)
	$(BENCH_VENV)/bin/pip install --quiet --requirement $<
	@touch $@

bench: $(BUILD)/smtseq $(BENCH_VENV)/installed
	$(BENCH_VENV)/bin/python tests/bench/solving.py --smtseq $< $(BENCH_FLAGS) $(CORPUS)
