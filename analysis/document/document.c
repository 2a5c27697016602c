#include "analysis/document/state.h"

// Results are made anew once they take twice what they did, and this much more.
enum { SPARE_BYTES = 1 << 20 };

_Static_assert((int)DOCUMENT_MAX_DEPTH == (int)EXTENT_PROMISED_DEPTH, "one limit on nesting");

static size_t result_bytes(const Document *self) {
    return self->arena.size + self->terms.arena.size;
}

static void begin_results(Document *self) {
    self->scope = (Scope){.texts.arena = &self->arena};
    self->checker = checker_new(&self->arena, &self->terms, &self->scope);
    self->fresh_bytes = 0;
    self->work.generation++;
}

static void drop_results(Document *self) {
    checker_free(self->checker);
    scope_free(&self->scope);
    term_store_free(&self->terms);
    arena_free(&self->arena);
    array_each (entry, &self->entries) (*entry)->is_checked = (*entry)->is_linted = false;
}

Document *document_new(const char *text, size_t length) {
    Document *self = memory_allocate(sizeof *self);
    self->parser = parser_new();
    begin_results(self);
    source_replace(&self->source, (Range){0, 0}, text, length);
    self->has_news = true;
    return self;
}

void document_free(Document *self) {
    if (!self) return;
    drop_results(self);
    segments_clear(self);
    array_free(&self->entries);
    array_free(&self->replay.frames);
    parser_free(self->parser);
    source_free(&self->source);
    memory_free(self);
}

const Source *document_source(const Document *self) {
    return &self->source;
}

bool document_is_too_large(const Document *self) {
    return self->source.text.count > DOCUMENT_MAX_BYTES;
}

// Widens the changed stretch so that it covers one more replacement.
static void note_change(Document *self, Range range, uint32_t length) {
    if (!self->is_changed) {
        self->changed = range;
        self->old_end = range.end;
    }
    self->is_changed = true;
    if (range.start < self->changed.start) self->changed.start = range.start;
    if (range.end > self->changed.end) {
        self->old_end += range.end - self->changed.end;
        self->changed.end = range.end;
    }
    self->changed.end += length - (range.end - range.start);
}

void document_edit(Document *self, Range range, const char *text, size_t length) {
    uint32_t size = self->source.text.count;
    if (range.end > size) range.end = size;
    if (range.start > range.end) range.start = range.end;
    // Text that has not been split into commands yet counts as changed.
    if (self->has_news || self->is_arriving) {
        uint32_t known = self->entries.count ? array_last(&self->entries)->command.range.end : 0;
        if (!self->is_changed) note_change(self, (Range){known, size}, size - known);
    }
    note_change(self, range, (uint32_t)length);
    source_replace(&self->source, range, text, length);
}

void document_append(Document *self, const char *text, size_t length) {
    uint32_t size = self->source.text.count;
    if (self->is_changed || (!self->is_arriving && self->entries.count))
        note_change(self, (Range){size, size}, (uint32_t)length);
    if (!document_is_too_large(self))
        source_replace(&self->source, (Range){size, size}, text, length);
    self->is_arriving = self->has_news = true;
}

void document_finish(Document *self) {
    self->has_news |= self->is_arriving;
    self->is_arriving = false;
}

static void follow_edits(Document *self) {
    if (!self->fresh_bytes && self->entries.count) self->fresh_bytes = result_bytes(self);
    replay_restart(self);
    if (document_is_too_large(self))
        segments_clear(self);
    else
        segments_update(self);
    if (result_bytes(self) > 2 * self->fresh_bytes + SPARE_BYTES) {
        drop_results(self);
        begin_results(self);
    }
}

void document_update(Document *self) {
    if (!self->is_changed && !self->has_news) return;
    if (self->is_changed)
        follow_edits(self);
    else if (!document_is_too_large(self))
        segments_extend(self);
    self->is_changed = self->has_news = false;
    replay_advance(self);
}

uint32_t document_command_count(Document *self) {
    document_update(self);
    return self->entries.count;
}

const Command *document_command(Document *self, uint32_t index) {
    return index < document_command_count(self) ? &self->entries.items[index]->command : NULL;
}

TermStore *document_terms(Document *self) {
    document_update(self);
    return &self->terms;
}

DocumentWork document_work(Document *self) {
    document_update(self);
    self->work.bytes = result_bytes(self);
    return self->work;
}

Commands document_assertions(Document *self, uint32_t index, Arena *arena) {
    document_update(self);
    const Entry *last = replay_in_force(self, index).assertion;
    Commands result = {0};
    for (const Entry *entry = last; entry; entry = entry->before.assertion) result.capacity++;
    result.items = arena_new(arena, const Command *, result.count = result.capacity);
    uint32_t at = result.count;
    for (const Entry *entry = last; entry; entry = entry->before.assertion)
        result.items[--at] = &entry->command;
    return result;
}

const Command *document_unread(Document *self, uint32_t index) {
    document_update(self);
    return replay_in_force(self, index).unread;
}

Symbols document_symbols(Document *self, uint32_t index, Arena *arena) {
    document_update(self);
    const Entry *last = replay_in_force(self, index).declaration;
    Symbols result = {0};
    Map replaced = {.arena = arena};
    for (const Entry *entry = last; entry; entry = entry->before.declaration) {
        for (uint32_t i = entry->command.symbols.count; i > 0; i--) {
            const Symbol *symbol = entry->command.symbols.items[i - 1];
            if (symbol->replaces) map_add(&replaced, (uintptr_t)symbol->replaces);
            if (!map_find(&replaced, (uintptr_t)symbol)) array_push(arena, &result, symbol);
        }
    }
    for (uint32_t low = 0, high = result.count; low + 1 < high; low++, high--) {
        const Symbol *symbol = result.items[low];
        result.items[low] = result.items[high - 1];
        result.items[high - 1] = symbol;
    }
    return result;
}
