// The one growable array. A zeroed array is empty. Its storage comes from the arena that every
// growing call names, or from the heap if that is NULL; a heap array ends with array_free.
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "analysis/base/arena.h"
#include "analysis/base/memory.h"

#define Array(Type)                                                                                \
    struct {                                                                                       \
        Type *items;                                                                               \
        uint32_t count, capacity;                                                                  \
    }

typedef Array(uint32_t) Ids;

// Makes room for `total` items. Macro arguments other than pushed values may be evaluated twice.
#define array_reserve(arena, self, total)                                                          \
    ((size_t)(total) > (self)->capacity                                                            \
         ? (void)((self)->items = array_grow(arena, (void *)(self)->items, &(self)->capacity,      \
                                             (total), sizeof *(self)->items))                      \
         : (void)0)

// The value is computed before the array grows, so it may read or push to the same array.
#define array_push(arena, self, ...)                                                               \
    do {                                                                                           \
        __typeof__(*(self)->items) pushed_ = __VA_ARGS__;                                          \
        array_reserve(arena, self, (size_t)(self)->count + 1);                                     \
        (self)->items[(self)->count++] = pushed_;                                                  \
    } while (0)

#define array_pop(self) ((self)->items[--(self)->count])
#define array_last(self) ((self)->items[(self)->count - 1])
#define array_free(self)                                                                           \
    (memory_free((void *)(self)->items), (self)->items = NULL, (self)->count = (self)->capacity = 0)

// Points `item` at each element in turn. The array must not grow meanwhile.
#define array_each(item, self)                                                                     \
    for (__typeof__ (&*(self)->items)(item) = (self)->items;                                       \
         (item) && (item) < (self)->items + (self)->count; (item)++)

#define COUNT_OF(fixed) (sizeof(fixed) / sizeof *(fixed))

void *array_grow(Arena *arena, void *items, uint32_t *capacity, size_t total, size_t item_size);

// Sorts in rising order and drops repetitions.
void ids_normalise(Ids *self);
