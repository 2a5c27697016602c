# Fuzzing: make fuzz [FUZZ_SECONDS=600], or fuzz-NAME for one of FUZZERS. Each keeps its corpus and
# its findings under build/fuzz/. To run a finding again: build/fuzz/fuzzers/NAME FILE

FUZZ_SECONDS ?= 60
FUZZ_CC ?= clang-14
FUZZ := build/fuzz
FUZZERS := analyse edits messages solver scripts
FUZZ_SOURCES := $(wildcard tests/fuzz/*.c)
.PHONY: deps-fuzz fuzz fuzzers $(FUZZERS:%=fuzz-%)

deps-fuzz: deps
	@sh .ci/install-packages clang-14 libclang-rt-14-dev

fuzz: $(FUZZERS:%=fuzz-%)

# Clang's check of pointers objects to NULL + 0, which is the end of every empty array here.
FUZZ_CFLAGS = $(SANITIZE) -fsanitize=fuzzer-no-link -fno-sanitize=pointer-overflow

fuzzers: | z3-once
	$(MAKE) BUILD=$(FUZZ) CC=$(FUZZ_CC) CFLAGS='$(FUZZ_CFLAGS)' $(FUZZERS:%=$(FUZZ)/fuzzers/%)

$(BUILD)/fuzzers/%: $(call objects,tests/fuzz/%.c tests/fuzz/fuzz.c) $(BUILD)/libsupport.a \
    $(BUILD)/libsmtseq.a | $(BUILD)/fuzzers/$(Z3_FILE)
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) -fsanitize=fuzzer $(LDFLAGS) $(filter %.o,$^) $(filter %.a,$^) $(LIBS) -o $@

$(BUILD)/fuzzers/analyse $(BUILD)/fuzzers/scripts: $(call objects,tests/fuzz/mutator.c)

-include $(patsubst %.o,%.d,$(call objects,$(FUZZ_SOURCES)))

# The names of operators and commands, and of the server's methods.
$(FUZZ)/smtlib.dict: $(call find,analysis/term analysis/syntax,*.def)
	@mkdir -p $(@D)
	@sed -nE 's/^[A-Z]+\(([A-Z_0-9]+, )?("[^"\\]+").*/\2/p' $^ > $@

$(FUZZ)/lsp.dict: $(call find,lsp,*.c)
	@mkdir -p $(@D)
	@grep -ohE '"([$$a-zA-Z]+/[a-zA-Z/]+|smtseq\.[a-zA-Z]+|[a-z]+[A-Z][a-zA-Z]+)"' $^ | sort -u > $@

fuzz-analyse fuzz-edits fuzz-scripts: FUZZ_INPUTS = -dict=$(FUZZ)/smtlib.dict -max_len=2048 examples
fuzz-messages: FUZZ_INPUTS = -dict=$(FUZZ)/lsp.dict -max_len=2048
fuzz-solver: FUZZ_INPUTS = -max_len=256 -len_control=0

# Z3's context keeps what it is given, which would start a search for leaks after each input. The
# one at the end stays.
fuzz-solver fuzz-scripts: FUZZ_INPUTS += -detect_leaks=0 -rss_limit_mb=4096

$(FUZZERS:%=fuzz-%): fuzz-%: fuzzers $(FUZZ)/smtlib.dict $(FUZZ)/lsp.dict
	@mkdir -p $(FUZZ)/corpus/$* $(FUZZ)/findings
	UBSAN_OPTIONS=print_stacktrace=1 ASAN_OPTIONS=malloc_context_size=4:quarantine_size_mb=32:intercept_tls_get_addr=0 \
	    $(FUZZ)/fuzzers/$* -max_total_time=$(FUZZ_SECONDS) \
	    -timeout=20 -print_final_stats=1 -artifact_prefix=$(FUZZ)/findings/$*- $(FUZZ_FLAGS) \
	    $(FUZZ)/corpus/$* $(wildcard tests/fuzz/seeds/$*) $(FUZZ_INPUTS)
