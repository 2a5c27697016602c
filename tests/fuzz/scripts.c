// The bytes are a script, which is run. Its responses must be whole lines, and the procedure alone
// must not contradict all engines together.
#include <assert.h>
#include <string.h>

#include "analysis/base/hash.h"
#include "solver/script/script.h"
#include "tests/fuzz/fuzz.h"
#include "tests/support/tunings.h"

enum { MOST_CHECKS = 4, MEMORY_BYTES = 1 << 28, FALLBACK_ONCE_IN = 8 };

static const double SECONDS = 0.1;

typedef struct {
    Arena arena;
    Document *document;
} Run;

static void respond(void *context, const char *text, size_t length) {
    (void)context;
    assert(length && text[length - 1] == '\n' && !memchr(text, '\0', length));
}

static void complain(void *context, const Diagnostic *error) {
    (void)context;
    assert(*error->message);
}

static void ignored(void *context, const Command *command) {
    (void)context;
    assert(command);
}

static void answered(void *context, const Command *check, const Answer *answer) {
    Run *self = context;
    Verdict verdict = answer->result.verdict;
    if (verdict == VERDICT_UNKNOWN) {
        assert(*answer->result.reason);
        return;
    }
    Tuning tuning = propagation_alone();
    SolveOptions alone = {.seconds = SECONDS,
                          .memory_bytes = MEMORY_BYTES,
                          .strict_bounds = answer->options.strict_bounds,
                          .tuning = &tuning};
    Verdict other = answer_solve(&self->arena, self->document, check->index, alone).result.verdict;
    assert(other == verdict || other == VERDICT_UNKNOWN);
}

// Each check may take its time.
static bool is_slow(Document *document) {
    uint32_t checks = 0;
    for (uint32_t i = 0; i < document_command_count(document); i++)
        checks += command_is_check(document_command(document, i));
    return checks > MOST_CHECKS;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count) {
    Run self = {.document = document_new((const char *)bytes, count)};
    uint64_t choice = hash_bytes(0, bytes, count) >> 8;
    ScriptSettings settings = {
        .name = "a.smt2",
        .solve = {.seconds = SECONDS,
                  .memory_bytes = MEMORY_BYTES,
                  .strict_bounds = choice & 1,
                  .fallback = (choice >> 2) % FALLBACK_ONCE_IN == 0},
        .pretty = choice & 2,
        .listener = {&self, respond, complain, answered, .ignored = ignored}};
    Script *script = script_new(self.document, settings);
    if (!is_slow(self.document)) script_run(script);
    script_free(script);
    document_free(self.document);
    arena_free(&self.arena);
    return 0;
}
