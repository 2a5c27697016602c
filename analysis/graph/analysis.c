#include "analysis/graph/analysis.h"

#include <string.h>

#include "analysis/graph/timeline.h"
#include "analysis/lint/allowances.h"

struct Analysis {
    Document *document;
    FactStore *facts;
    uint64_t generation; // of the terms that `facts` knows
};

// `(push 3)` is one frame of three levels.
typedef struct {
    uint32_t mark;
    uint64_t below; // how many levels there were before it
} Frame;

typedef struct {
    Timeline *timeline;
    Arena *arena;
    Array(Frame) frames;
    uint64_t levels;
} Replay;

Analysis *analysis_new(Document *document) {
    Analysis *self = memory_allocate(sizeof *self);
    self->document = document;
    return self;
}

void analysis_free(Analysis *self) {
    if (self) fact_store_free(self->facts);
    memory_free(self);
}

Document *analysis_document(const Analysis *self) {
    return self->document;
}

FactStore *analysis_facts(Analysis *self) {
    TermStore *terms = document_terms(self->document);
    uint64_t generation = document_work(self->document).generation;
    if (!self->facts || generation != self->generation) {
        fact_store_free(self->facts);
        self->facts = fact_store_new(terms);
        self->generation = generation;
    }
    fact_store_refill(self->facts, document_source(self->document)->text.count);
    return self->facts;
}

bool command_is_check(const Command *command) {
    if (command->kind == COMMAND_EXTENSION) return strcmp(command->name, "check-sat-using") == 0;
    return command->kind == COMMAND_CHECK_SAT || command->kind == COMMAND_CHECK_SAT_ASSUMING;
}

uint32_t document_next_check(Document *document, uint32_t index) {
    uint32_t count = document_command_count(document);
    while (index < count && !command_is_check(document_command(document, index))) index++;
    return index < count ? index : count;
}

uint32_t document_last_check(Document *document) {
    uint32_t count = document_command_count(document);
    for (uint32_t i = count; i-- > 0;)
        if (command_is_check(document_command(document, i))) return i;
    return count;
}

static void push(Replay *self, uint32_t levels) {
    if (levels)
        array_push(self->arena, &self->frames,
                   (Frame){timeline_push(self->timeline), self->levels});
    self->levels += levels;
}

static void pop(Replay *self, uint32_t levels) {
    if (!levels || levels > self->levels) return;
    self->levels -= levels;
    while (array_last(&self->frames).below > self->levels) self->frames.count--;
    timeline_pop(self->timeline, array_last(&self->frames).mark);
    if (array_last(&self->frames).below == self->levels) self->frames.count--;
}

static void assert_terms(Replay *self, const Command *command) {
    if (command->has_errors) return;
    array_each (term, &command->terms) timeline_assert(self->timeline, command->index, *term);
}

static void check(Replay *self, const Command *command, bool last) {
    uint32_t mark = timeline_push(self->timeline);
    assert_terms(self, command);
    timeline_check(self->timeline, last);
    timeline_pop(self->timeline, mark);
}

static void replay(Replay *self, const Command *command, bool last) {
    switch (command->kind) {
    case COMMAND_ASSERT: assert_terms(self, command); break;
    case COMMAND_PUSH: push(self, command->levels); break;
    case COMMAND_POP: pop(self, command->levels); break;
    case COMMAND_RESET:
    case COMMAND_RESET_ASSERTIONS:
        self->levels = self->frames.count = 0;
        timeline_pop(self->timeline, 0);
        break;
    default:
        if (command_is_check(command)) check(self, command, last);
    }
}

static void add_violations(Analysis *self, Diagnostics *out) {
    Arena arena = {0};
    FactStore *facts = analysis_facts(self);
    Locator locator = locator_new(&arena, self->document, &facts->expander);
    Report report = report_new(&arena, &locator, out);
    Replay script = {timeline_new(facts, &report), .arena = &arena};
    uint32_t count = document_command_count(self->document);
    uint32_t last = document_last_check(self->document);
    for (uint32_t i = 0; i < count && i <= last; i++)
        replay(&script, document_command(self->document, i), i == last);
    if (last == count) timeline_check(script.timeline, true);
    timeline_free(script.timeline);
    arena_free(&arena);
}

void analysis_diagnostics(Analysis *self, Diagnostics *out) {
    document_diagnostics(self->document, out);
    document_lints(self->document, out);
    add_violations(self, out);
    allowances_apply(self->document, out);
    diagnostics_sort(out);
}
