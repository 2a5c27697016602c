#include "analysis/base/array.h"

#include <stdlib.h>

enum { FIRST_CAPACITY = 4, INSERTION_SORT_LIMIT = 24 };

void *array_grow(Arena *arena, void *items, uint32_t *capacity, size_t total, size_t item_size) {
    if (total > UINT32_MAX) memory_exhausted();
    size_t grown = *capacity ? 2 * (size_t)*capacity : FIRST_CAPACITY;
    if (grown < total || grown > UINT32_MAX) grown = total;
    items = arena ? arena_grow(arena, items, *capacity * item_size, grown * item_size)
                  : memory_resize(items, grown * item_size);
    *capacity = (uint32_t)grown;
    return items;
}

static int compare_ids(const void *left, const void *right) {
    uint32_t a = *(const uint32_t *)left, b = *(const uint32_t *)right;
    return (a > b) - (a < b);
}

void ids_normalise(Ids *self) {
    uint32_t *items = self->items;
    if (self->count > INSERTION_SORT_LIMIT) {
        qsort(items, self->count, sizeof *items, compare_ids);
    } else {
        for (uint32_t i = 1; i < self->count; i++) {
            uint32_t item = items[i], at = i;
            for (; at > 0 && items[at - 1] > item; at--) items[at] = items[at - 1];
            items[at] = item;
        }
    }
    uint32_t kept = 0;
    for (uint32_t i = 0; i < self->count; i++)
        if (kept == 0 || items[kept - 1] != items[i]) items[kept++] = items[i];
    self->count = kept;
}
