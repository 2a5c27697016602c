BUILD ?= build
CFLAGS ?= -O2 -g
PACKAGES := tree-sitter jansson libuv gmp
WARNINGS := -Wall -Wextra -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wvla
FLAGS = -std=c11 -D_POSIX_C_SOURCE=200809L -I. $(shell pkg-config --cflags $(PACKAGES))
LIBS = $(shell pkg-config --libs $(PACKAGES)) -ldl -lm

MAIN := lsp/cli/main.c
SOURCES := $(filter-out $(MAIN),$(shell find analysis solver lsp -name '*.c' 2>/dev/null))
SOURCES += $(wildcard grammar/src/*.c)
TEST_SUPPORT := $(wildcard tests/support/*.c)
TEST_SOURCES := $(wildcard tests/unit/*.c tests/solver/*.c)
TESTS := $(TEST_SOURCES:%.c=$(BUILD)/%)
objects = $(1:%.c=$(BUILD)/objects/%.o)

.PHONY: all test-c clean
.SECONDARY:

all: $(BUILD)/smtseq

$(BUILD)/objects/grammar/%.o: WARNINGS := -Igrammar/src
$(BUILD)/objects/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(FLAGS) $(WARNINGS) $(CFLAGS) -MMD -MP -c $< -o $@

$(BUILD)/libsmtseq.a: $(call objects,$(SOURCES))
	@rm -f $@
	$(AR) qcs $@ $^

$(BUILD)/libsupport.a: $(call objects,$(TEST_SUPPORT))
	@rm -f $@
	$(AR) qcs $@ $^

$(BUILD)/smtseq: $(call objects,$(MAIN)) $(BUILD)/libsmtseq.a
	$(CC) $(CFLAGS) $(LDFLAGS) $^ $(LIBS) -o $@

$(BUILD)/tests/%: $(BUILD)/objects/tests/%.o $(BUILD)/libsupport.a $(BUILD)/libsmtseq.a
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(LDFLAGS) $^ $(LIBS) -lcmocka -o $@

test-c: $(TESTS)
	@set -e; for test in $^; do $$test; done

clean:
	rm -rf $(BUILD)

-include $(shell find $(BUILD)/objects -name '*.d' 2>/dev/null)
