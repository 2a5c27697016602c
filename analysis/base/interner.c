#include "analysis/base/interner.h"

#include "analysis/base/hash.h"

enum { FIRST_CAPACITY = 16 };

// A slot holds a key's number plus one, or zero.
static uint32_t *probe(const Interner *self, Interned key) {
    uint32_t mask = self->capacity - 1, at = key.hash & mask;
    for (; self->slots[at]; at = (at + 1) & mask) {
        const Interned *other = &self->keys.items[self->slots[at] - 1];
        if (other->hash == key.hash && other->size == key.size &&
            (!key.size || memcmp(other->data, key.data, key.size) == 0))
            break;
    }
    return &self->slots[at];
}

static Interned key_of(const void *data, size_t size) {
    if (size > UINT32_MAX) memory_exhausted();
    return (Interned){data, (uint32_t)size, (uint32_t)hash_bytes(0, data, size)};
}

uint32_t interner_add(Interner *self, const void *data, size_t size) {
    if (self->keys.count >= self->capacity / 2) {
        uint32_t capacity = self->capacity ? 2 * self->capacity : FIRST_CAPACITY;
        self->slots = arena_new(self->arena, uint32_t, capacity);
        self->capacity = capacity;
        for (uint32_t i = 0; i < self->keys.count; i++) *probe(self, self->keys.items[i]) = i + 1;
    }
    Interned key = key_of(data, size);
    uint32_t *slot = probe(self, key);
    if (!*slot) {
        key.data = arena_text(self->arena, data, size);
        array_push(self->arena, &self->keys, key);
        *slot = self->keys.count;
    }
    return *slot - 1;
}

uint32_t interner_find(const Interner *self, const void *data, size_t size) {
    return self->capacity ? *probe(self, key_of(data, size)) - 1 : INTERNER_ABSENT;
}

uint32_t interner_add_ids(Interner *self, const Ids *ids) {
    return interner_add(self, ids->items, ids->count * sizeof *ids->items);
}

Ids interner_ids(const Interner *self, uint32_t number) {
    Interned key = self->keys.items[number];
    return (Ids){(uint32_t *)key.data, key.size / sizeof(uint32_t), 0};
}

const void *interner_key(const Interner *self, uint32_t number) {
    return self->keys.items[number].data;
}
