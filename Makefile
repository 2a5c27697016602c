BUILD ?= build
CFLAGS ?= -O2 -g
PACKAGES := tree-sitter jansson libuv gmp
WARNINGS := -Wall -Wextra -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wvla \
    $(if $(WERROR),-Werror)
FLAGS = -std=c11 -D_POSIX_C_SOURCE=200809L -I. $(shell pkg-config --cflags $(PACKAGES))
LIBS = $(shell pkg-config --libs $(PACKAGES)) -ldl -lm

# $(call find,FOLDERS,PATTERN) lists the project's files, leaving out what tools have fetched.
find = $(sort $(shell find $(wildcard $1) -name node_modules -prune -o -name '$2' -print))
objects = $(1:%.c=$(BUILD)/objects/%.o)

MAIN := lsp/cli/main.c
SOURCES := $(filter-out $(MAIN),$(call find,analysis solver lsp grammar/src,*.c))
TEST_SUPPORT := $(wildcard tests/support/*.c)
TEST_SOURCES := $(wildcard tests/unit/*.c tests/solver/*.c)
TESTS := $(TEST_SOURCES:%.c=$(BUILD)/%)

# In `make -j deps test`, nothing may start before the packages are there.
AFTER_DEPS := $(filter deps deps-%,$(MAKECMDGOALS))

.PHONY: all programs deps demo clean
.SECONDARY:
.DELETE_ON_ERROR:

all: $(BUILD)/smtseq nvim

programs: all $(TESTS)

deps:
	@sh .ci/install-packages build-essential pkg-config libtree-sitter-dev libjansson-dev \
	    libuv1-dev libgmp-dev libz3-dev libcmocka-dev python3-venv ca-certificates neovim cvc5
	@$(Z3_FETCH)

demo: $(BUILD)/smtseq
	$< check examples/version-number.smt2
	$< solve --pretty examples/version-number.smt2

clean:
	rm -rf $(BUILD) $(NVIM_TAGS)

# Building

$(BUILD)/objects/grammar/%.o: FLAGS += -Igrammar/src
$(BUILD)/objects/grammar/src/parser.o: WARNINGS :=
$(BUILD)/objects/%.o: %.c | z3-once
	@mkdir -p $(@D)
	$(CC) $(FLAGS) $(WARNINGS) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c $< -o $@

$(BUILD)/libsmtseq.a: $(call objects,$(SOURCES))
$(BUILD)/libsupport.a: $(call objects,$(TEST_SUPPORT))
$(BUILD)/libsmtseq.a $(BUILD)/libsupport.a: | $(AFTER_DEPS)
	@mkdir -p $(@D) && rm -f $@
	@$(AR) qcs $@ $^

$(BUILD)/smtseq: $(call objects,$(MAIN)) $(BUILD)/libsmtseq.a
	$(CC) $(CFLAGS) $(LDFLAGS) $^ $(LIBS) -o $@

$(BUILD)/tests/%: $(BUILD)/objects/tests/%.o $(BUILD)/libsupport.a $(BUILD)/libsmtseq.a
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(LDFLAGS) $^ $(LIBS) -lcmocka -o $@

-include $(patsubst %.o,%.d,$(call objects,$(MAIN) $(SOURCES) $(TEST_SUPPORT) $(TEST_SOURCES)))

# Tools from PyPI and npm, shared by all values of BUILD

PYTHON ?= $(firstword $(wildcard /usr/bin/python3) python3)
VENV := build/venv
ESLINT := build/eslint

$(VENV)/installed: tests/requirements.txt | $(AFTER_DEPS)
	test -x $(VENV)/bin/pip || $(PYTHON) -m venv --clear $(VENV)
	$(VENV)/bin/pip install --quiet --requirement $<
	@touch $@

$(ESLINT)/installed: .ci/package.json | $(AFTER_DEPS)
	@mkdir -p $(@D) && cp $< $(@D)
	npm install --prefix $(@D) --ignore-scripts --no-audit --no-fund --loglevel error
	@touch $@

# Editors and packages

include lsp/cli/packaging/z3/rules.mk
include editors/nvim/rules.mk
include editors/vscode/rules.mk
include lsp/cli/packaging/rules.mk
include tests/bench/rules.mk
include tests/fuzz/rules.mk

# Tests

SUITES := test-cli test-protocol test-editors test-differential test-layers
SANITIZE := -O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer
.PHONY: test test-c $(SUITES) test-sanitized test-grammar deps-packages test-packages soak limits

test: test-c $(SUITES)

test-c: $(TESTS)
	@set -e; for test in $^; do $$test; done

$(SUITES) test-packages: test-%: $(BUILD)/smtseq $(VENV)/installed
	SMTSEQ=$(abspath $<) $(VENV)/bin/pytest tests/$* $(PYTEST_FLAGS)

test-editors: nvim
test-packages: installable deb

deps-packages: deps
	@sh .ci/install-packages git dpkg-dev lintian mandoc zsh fish emacs-nox elpa-eglot

# Too long for `make test`, which runs both at a small size.
soak: $(BUILD)/smtseq
	SMTSEQ=$(abspath $<) $(PYTHON) tests/protocol/soak.py

limits: $(BUILD)/smtseq
	SMTSEQ=$(abspath $<) $(PYTHON) tests/protocol/extremes.py $(SHAPES)

# The exit status is one that smtseq never gives, so no test can take a report for an answer.
# The leak check can misjudge the size of a loaded library's thread-local data, and then crashes.
test-sanitized: | $(VENV)/installed z3-once
	ASAN_OPTIONS=exitcode=99:intercept_tls_get_addr=0 UBSAN_OPTIONS=exitcode=99:print_stacktrace=1 \
	    $(MAKE) BUILD=build/sanitized CFLAGS='$(SANITIZE)' test

# Generates in a copy, so that a stale parser is reported and not mended in passing.
test-grammar:
	@mkdir -p $(BUILD) && rm -rf $(BUILD)/grammar && cp -r grammar $(BUILD)/grammar
	cd $(BUILD)/grammar && tree-sitter generate --abi 14
	diff --recursive --brief grammar/src $(BUILD)/grammar/src
	cd $(BUILD)/grammar && TREE_SITTER_LIBDIR=. tree-sitter test

# Linters

LINTED := analysis solver lsp grammar editors tests
C_FILES = $(filter-out grammar/src/parser.c grammar/src/tree_sitter/%,$(call find,$(LINTED),*.[ch]))
LINTERS := lint-format lint-warnings lint-tidy lint-python lint-lua lint-javascript lint-shell \
    lint-layers
.PHONY: deps-lint lint $(LINTERS) format

deps-lint: deps
	@sh .ci/install-packages clang-format clang-tidy lua-check shellcheck \
	    $(if $(shell command -v npm),,npm)

lint: $(LINTERS)
$(LINTERS): | $(AFTER_DEPS)

lint-format:
	@clang-format --dry-run --Werror $(C_FILES)

ifndef WERROR
lint-warnings: | z3-once
	$(MAKE) BUILD=build/warnings CFLAGS=-O2 WERROR=1 programs
else
lint-warnings: programs
endif

lint-tidy: $(addprefix tidy/,$(filter %.c,$(C_FILES)))

# For one file: make tidy/lsp/server.c
tidy/%: % | z3-once
	@clang-tidy --quiet $< -- $(FLAGS) -Igrammar/src -fno-caret-diagnostics

lint-python: $(VENV)/installed
	$(VENV)/bin/ruff check
	$(VENV)/bin/ruff format --check

lint-lua:
	luacheck --quiet $(call find,$(LINTED),*.lua)

lint-javascript: $(ESLINT)/installed
	NODE_PATH=$(ESLINT)/node_modules $(ESLINT)/node_modules/.bin/eslint \
	    --config .eslint.config.js --max-warnings 0 .

lint-shell:
	shellcheck .ci/run .ci/install-packages $(PACKAGING)/make-deb $(Z3_PACKAGING)/fetch \
	    $(VSCODE)/scripts/*.sh

lint-layers:
	$(PYTHON) .ci/check_layers.py

format: $(VENV)/installed
	@clang-format -i $(C_FILES)
	$(VENV)/bin/ruff format
