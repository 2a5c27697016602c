// Keeps the list of parsed commands in step with the text.
#include <string.h>

#include "analysis/base/hash.h"
#include "analysis/document/state.h"

static void entry_free(Document *self, Entry *entry) {
    parsed_free(&entry->parsed);
    entry->twin = self->free_entries;
    self->free_entries = entry;
}

void segments_clear(Document *self) {
    array_each (entry, &self->entries) parsed_free(&(*entry)->parsed);
    arena_free(&self->entry_arena);
    self->free_entries = NULL;
    self->entries.count = 0;
}

static void place(Entry *entry, uint32_t start, uint32_t examined) {
    entry->command.range = (Range){start, start + entry->parsed.extent.length};
    entry->examined = examined;
}

static Entry *entry_new(Document *self, const char *text, Extent extent, Entry *earlier) {
    Entry *entry = self->free_entries;
    if (entry)
        self->free_entries = entry->twin;
    else
        entry = arena_new(&self->entry_arena, Entry, 1);
    *entry = (Entry){
        .parsed = parser_parse(self->parser, text, extent, earlier ? &earlier->parsed : NULL)};
    entry->command.syntax = entry->parsed.syntax;
    self->work.parsed++;
    return entry;
}

static uint32_t end_of(const Entries *entries, uint32_t count) {
    return count ? entries->items[count - 1]->command.range.end : 0;
}

static uint32_t next_start(const Document *self, uint32_t at) {
    return extent_skip(self->source.text.items, at, self->source.text.count);
}

static bool scan_at(const Document *self, ExtentScan *scan, uint32_t start) {
    const Buffer *text = &self->source.text;
    return start < text->count &&
           extent_scan(scan, text->items + start, text->count - start, !self->is_arriving);
}

static void await_command(Document *self) {
    self->gap = (ExtentGap){.at = end_of(&self->entries, self->entries.count)};
    self->scan = (ExtentScan){0};
}

void segments_extend(Document *self) {
    for (;;) {
        uint32_t earlier = self->gap.at;
        uint32_t start =
            extent_skip_on(&self->gap, self->source.text.items, self->source.text.count);
        if (start != earlier) self->scan = (ExtentScan){0};
        if (!scan_at(self, &self->scan, start)) return;
        Entry *entry = entry_new(self, self->source.text.items + start, self->scan.extent, NULL);
        place(entry, start, self->scan.examined);
        array_push(NULL, &self->entries, entry);
        await_command(self);
    }
}

typedef struct {
    uint32_t start;
    Extent extent;
    uint32_t examined;
    Entry *entry;
} Piece;

// The entries from `first` up to `end` give way to the pieces.
typedef struct {
    uint32_t first, end;
    Array(Piece) pieces;
} Splice;

// Scans from the first command that the change may affect, until one starts where it used to.
static Splice find_splice(const Document *self) {
    const Entries *entries = &self->entries;
    Splice splice = {0};
    for (; splice.first < entries->count; splice.first++) {
        const Entry *entry = entries->items[splice.first];
        if (entry->command.range.start + entry->examined > self->changed.start) break;
    }
    splice.end = splice.first;
    for (uint32_t at = end_of(entries, splice.first);;) {
        at = next_start(self, at);
        if (at >= self->changed.end) {
            uint32_t old = at - self->changed.end + self->old_end;
            while (splice.end < entries->count &&
                   entries->items[splice.end]->command.range.start < old)
                splice.end++;
            if (splice.end < entries->count &&
                entries->items[splice.end]->command.range.start == old)
                return splice;
        }
        ExtentScan scan = {0};
        if (!scan_at(self, &scan, at)) break;
        array_push(NULL, &splice.pieces, (Piece){at, scan.extent, scan.examined, NULL});
        at += scan.extent.length;
    }
    splice.end = entries->count;
    return splice;
}

static uint64_t key_of(const char *text, Extent extent) {
    return hash_bytes(hash_bytes(0, &extent, sizeof extent), text, extent.length) >> 1;
}

// A command whose text is the same keeps its entry, and with it its symbols.
static void reuse(const Document *self, Splice *splice) {
    Map pool = {0};
    for (uint32_t i = splice->end; i > splice->first; i--) {
        Entry *entry = self->entries.items[i - 1];
        MapValue *slot = map_slot(&pool, key_of(entry->parsed.syntax.text, entry->parsed.extent));
        entry->twin = slot->pointer;
        entry->is_left_over = true;
        slot->pointer = entry;
    }
    array_each (piece, &splice->pieces) {
        const char *text = self->source.text.items + piece->start;
        MapValue *slot = map_find(&pool, key_of(text, piece->extent));
        Entry *entry = slot ? slot->pointer : NULL;
        if (!entry || memcmp(&entry->parsed.extent, &piece->extent, sizeof(Extent)) != 0 ||
            memcmp(entry->parsed.syntax.text, text, piece->extent.length) != 0)
            continue;
        slot->pointer = entry->twin;
        entry->is_left_over = false;
        piece->entry = entry;
    }
    map_free(&pool);
}

// The other pieces are paired with the entries that are left over, in order, for their trees.
static void parse_pieces(Document *self, Splice *splice) {
    Entry **items = self->entries.items;
    uint32_t old = splice->first;
    array_each (piece, &splice->pieces) {
        if (piece->entry) continue;
        while (old < splice->end && !items[old]->is_left_over) old++;
        piece->entry = entry_new(self, self->source.text.items + piece->start, piece->extent,
                                 old < splice->end ? items[old++] : NULL);
    }
    for (old = splice->first; old < splice->end; old++) {
        if (!items[old]->is_left_over) continue;
        lints_forget(items[old]);
        entry_free(self, items[old]);
    }
}

void segments_update(Document *self) {
    Entries *entries = &self->entries;
    Splice splice = find_splice(self);
    replay_splice(self, splice.first, splice.end, splice.pieces.count);
    reuse(self, &splice);
    parse_pieces(self, &splice);

    uint32_t at = splice.first, rest = entries->count - splice.end;
    array_reserve(NULL, entries, at + splice.pieces.count + rest);
    if (rest)
        memmove((void *)(entries->items + at + splice.pieces.count),
                (const void *)(entries->items + splice.end), rest * sizeof(Entry *));
    array_each (piece, &splice.pieces) {
        place(piece->entry, piece->start, piece->examined);
        entries->items[at++] = piece->entry;
    }
    for (entries->count = at + rest; at < entries->count; at++) {
        Range *range = &entries->items[at]->command.range;
        *range = range_shift(*range, self->changed.end - self->old_end);
    }
    array_free(&splice.pieces);
    await_command(self);
}
