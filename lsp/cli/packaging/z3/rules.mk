# The Z3 that smtseq carries. It is fetched once for all values of BUILD, and linked into each folder
# that has programs, where solver/arithmetic/library.c looks for it. Without a wheel there is no
# Z3_LIBRARY, and the system's Z3 serves.

Z3_PACKAGING := lsp/cli/packaging/z3
Z3_PIN := $(shell sed -n 's/^z3-solver==//p' $(Z3_PACKAGING)/requirements.txt)
# Z3 itself counts three numbers, and its wheels four.
Z3_VERSION := $(basename $(Z3_PIN))
Z3_FOLDER := build/z3/$(Z3_PIN)
Z3_FILE := libz3.so.$(Z3_VERSION)
Z3_LIBRARY := $(Z3_FOLDER)/$(Z3_FILE)
Z3_LICENSE := $(Z3_PACKAGING)/LICENSE
Z3_FETCH = PYTHON='$(PYTHON)' sh $(Z3_PACKAGING)/fetch $(Z3_LIBRARY)
Z3_LINKS := $(addsuffix $(Z3_FILE),$(sort $(BUILD)/ $(BUILD)/fuzzers/ $(dir $(TESTS))))

Z3_SYSTEM_FOLDER = $(shell pkg-config --silence-errors --variable=libdir z3)
Z3_DEFINES = -DZ3_PINNED_VERSION='"$(Z3_VERSION)"' -DZ3_SYSTEM_FOLDER='"$(Z3_SYSTEM_FOLDER)"'
FLAGS += -isystem $(Z3_FOLDER)/include $(shell pkg-config --silence-errors --cflags z3)

.PHONY: z3 z3-once $(Z3_LINKS)

z3: | $(AFTER_DEPS)
	@$(Z3_FETCH)

z3-once: | $(AFTER_DEPS) $(filter z3,$(MAKECMDGOALS))
	@test -d $(Z3_FOLDER) || $(Z3_FETCH)

$(Z3_LINKS): z3-once
	@test -f $@ || test ! -f $(Z3_LIBRARY) || \
	    { mkdir -p $(@D) && { ln $(Z3_LIBRARY) $@ 2>/dev/null || cp $(Z3_LIBRARY) $@; }; }

$(BUILD)/smtseq: | $(BUILD)/$(Z3_FILE)
$(TESTS): | $(addsuffix $(Z3_FILE),$(sort $(dir $(TESTS))))

$(call objects,solver/arithmetic/library.c): $(Z3_PACKAGING)/requirements.txt
$(call objects,solver/arithmetic/library.c) tidy/solver/arithmetic/library.c: FLAGS += $(Z3_DEFINES)
