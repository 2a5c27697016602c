#include "lsp/open_file.h"

#include <string.h>

OpenFile *open_file_new(const char *uri, const char *text, size_t length, ColumnUnit unit) {
    OpenFile *self = memory_allocate(sizeof *self);
    self->uri = arena_text(&self->arena, uri, strlen(uri));
    self->unit = unit;
    self->document = document_new(text, length);
    self->analysis = analysis_new(self->document);
    return self;
}

static void drop_graph(OpenFile *self) {
    arena_free(&self->graph_arena);
    self->graph = NULL;
}

static void drop_results(OpenFile *self) {
    open_file_drop_outcomes(self);
    drop_graph(self);
    arena_free(&self->diagnostics_arena);
    self->diagnostics = NULL;
}

void open_file_free(OpenFile *self) {
    drop_results(self);
    array_free(&self->outcomes);
    array_free(&self->due);
    map_free(&self->stale);
    analysis_free(self->analysis);
    document_free(self->document);
    arena_free(&self->arena);
    memory_free(self);
}

void open_file_edit(OpenFile *self, Range range, const char *text, size_t length) {
    drop_results(self);
    self->due.count = 0;
    document_edit(self->document, range, text, length);
}

const char *open_file_refusal(const OpenFile *self) {
    bool too_large = document_source(self->document)->text.count > DOCUMENT_MAX_BYTES;
    return too_large ? "the document is larger than 64 MiB" : NULL;
}

Checks open_file_checks(const OpenFile *self, Arena *arena) {
    Checks checks = {0};
    uint32_t count = document_command_count(self->document);
    for (uint32_t i = 0; i < count; i++) {
        const Command *command = document_command(self->document, i);
        if (command_is_check(command))
            array_push(arena, &checks, {i, checks.count, command->range});
    }
    return checks;
}

Check open_file_check_for(const OpenFile *self, uint32_t offset, Arena *arena) {
    Checks checks = open_file_checks(self, arena);
    array_each (check, &checks) {
        bool next_begins = check != &array_last(&checks) && check[1].range.start == offset;
        if (offset <= check->range.end && !next_begins) return *check;
    }
    if (checks.count) return array_last(&checks);
    uint32_t count = document_command_count(self->document);
    uint32_t end = count ? document_command(self->document, count - 1)->range.end : 0;
    return (Check){count, 0, {end, end}};
}

const Diagnostics *open_file_diagnostics(OpenFile *self) {
    if (self->diagnostics) return self->diagnostics;
    Diagnostics found = {.arena = &self->diagnostics_arena};
    analysis_diagnostics(self->analysis, &found);
    self->diagnostics = arena_copy(found.arena, &found, sizeof found);
    return self->diagnostics;
}

const Graph *open_file_graph(OpenFile *self, uint32_t index) {
    if (self->graph && self->graph_check == index) return self->graph;
    drop_graph(self);
    Graph graph = graph_build(self->analysis, index, &self->graph_arena);
    self->graph = arena_copy(&self->graph_arena, &graph, sizeof graph);
    self->graph_check = index;
    return self->graph;
}

void open_file_add_outcome(OpenFile *self, Outcome *outcome) {
    uint32_t kept = 0;
    array_each (older, &self->outcomes) {
        if ((*older)->check.index == outcome->check.index) {
            outcome_free(*older);
        } else {
            self->outcomes.items[kept++] = *older;
        }
    }
    self->outcomes.count = kept;
    array_push(NULL, &self->outcomes, outcome);
}

const Outcome *open_file_outcome(const OpenFile *self, Check check) {
    array_each (outcome, &self->outcomes)
        if ((*outcome)->check.index == check.index) return *outcome;
    return NULL;
}

const Outcome *open_file_last_model(const OpenFile *self) {
    for (uint32_t i = self->outcomes.count; i-- > 0;)
        if (self->outcomes.items[i]->verdict == VERDICT_SAT) return self->outcomes.items[i];
    return NULL;
}

void open_file_drop_outcomes(OpenFile *self) {
    array_each (outcome, &self->outcomes) {
        map_add(&self->stale, (*outcome)->check.ordinal);
        outcome_free(*outcome);
    }
    self->outcomes.count = 0;
}

bool open_file_is_stale(const OpenFile *self, Check check) {
    return map_find(&self->stale, check.ordinal) != NULL;
}
