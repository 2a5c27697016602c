#include "analysis/navigation/folds.h"

#include <stdlib.h>
#include <string.h>

#include "analysis/reading/comments.h"

typedef struct {
    Arena *arena;
    const Source *source;
    Folds folds;
} Folder;

static Fold fold_of(const Folder *self, Range range, FoldKind kind) {
    return (Fold){source_line_at(self->source, range.start),
                  source_line_at(self->source, range.end), .kind = kind};
}

static void add(Folder *self, Fold fold) {
    if (fold.first < fold.last) array_push(self->arena, &self->folds, fold);
}

static void fold_lists(Folder *self, const Command *command, Ids *ends) {
    const Syntax *syntax = &command->syntax;
    ends->count = 0;
    for (uint32_t i = 0; i < syntax->count;) {
        const Node *node = &syntax->nodes[i];
        Fold fold = fold_of(self, command_node_range(command, node), FOLD_LIST);
        while (ends->count && array_last(ends) <= i) ends->count--;
        fold.depth = ends->count;
        if (node->kind == NODE_LIST) add(self, fold);
        array_push(self->arena, ends, i + node->size);
        i += fold.first < fold.last ? 1 : node->size;
    }
}

typedef struct {
    uint32_t start, levels;
} Push;

static void fold_frames(Folder *self, Document *document) {
    Array(Push) open = {0};
    for (uint32_t i = 0; i < document_command_count(document); i++) {
        const Command *command = document_command(document, i);
        if (command->kind == COMMAND_RESET || command->kind == COMMAND_RESET_ASSERTIONS)
            open.count = 0;
        if (command->kind == COMMAND_PUSH && command->levels)
            array_push(self->arena, &open, (Push){command->range.start, command->levels});
        for (uint32_t left = command->kind == COMMAND_POP ? command->levels : 0;
             left && open.count;) {
            Push *push = &array_last(&open);
            uint32_t taken = left < push->levels ? left : push->levels;
            left -= taken;
            push->levels -= taken;
            if (!push->levels)
                add(self,
                    fold_of(self, (Range){array_pop(&open).start, command->range.end}, FOLD_FRAME));
        }
    }
}

static void fold_comments(Folder *self, Document *document) {
    const Buffer *text = &self->source->text;
    Ranges comments = document_comments(document, (Range){0, text->count}, self->arena);
    Fold run = {0};
    array_each (comment, &comments) {
        Fold fold = fold_of(self, *comment, FOLD_COMMENT);
        uint32_t start = source_line(self->source, fold.first).start;
        if (start + strspn(text->items + start, " \t") < comment->start) continue;
        if (run.kind == FOLD_COMMENT && fold.first == run.last + 1) {
            run.last = fold.last;
        } else {
            add(self, run);
            run = fold;
        }
    }
    add(self, run);
}

static int compare(uint32_t a, uint32_t b) {
    return (a > b) - (a < b);
}

static int by_place(const void *left, const void *right) {
    const Fold *a = left, *b = right;
    if (a->first != b->first) return compare(a->first, b->first);
    return a->last != b->last ? compare(b->last, a->last) : compare(a->depth, b->depth);
}

static int by_depth(const void *left, const void *right) {
    const Fold *a = left, *b = right;
    return a->depth != b->depth ? compare(a->depth, b->depth) : by_place(a, b);
}

// Editors want folds that nest, so one that ends on the line where the next starts gives it up.
static void untangle(Folds *folds, Arena *arena) {
    Array(Fold *) open = {0};
    array_each (fold, folds) {
        while (open.count && array_last(&open)->last <= fold->first)
            if (array_pop(&open)->last == fold->first) open.items[open.count]->last--;
        array_push(arena, &open, fold);
    }
    uint32_t kept = 0;
    array_each (fold, folds)
        if (fold->first < fold->last && (!kept || folds->items[kept - 1].first != fold->first))
            folds->items[kept++] = *fold;
    folds->count = kept;
}

Folds document_folds(Document *document, uint32_t limit, Arena *arena) {
    Folder self = {arena, .source = document_source(document)};
    Ids ends = {0};
    for (uint32_t i = 0; i < document_command_count(document); i++)
        fold_lists(&self, document_command(document, i), &ends);
    fold_frames(&self, document);
    fold_comments(&self, document);
    Folds folds = self.folds;
    if (!folds.count) return folds;
    qsort(folds.items, folds.count, sizeof(Fold), by_place);
    untangle(&folds, arena);
    if (folds.count <= limit) return folds;
    qsort(folds.items, folds.count, sizeof(Fold), by_depth);
    qsort(folds.items, folds.count = limit, sizeof(Fold), by_place);
    return folds;
}
