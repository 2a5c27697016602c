#include "analysis/base/map.h"

#include "analysis/base/hash.h"
#include "analysis/base/memory.h"

enum { FIRST_CAPACITY = 8 };

// The key is stored plus one, so that zeroed memory is an empty table.
struct MapEntry {
    uint64_t tag;
    MapValue value;
};

static struct MapEntry *probe(const Map *self, uint64_t tag) {
    uint32_t mask = self->capacity - 1;
    uint32_t at = (uint32_t)hash_mix(tag >> 29, tag) & mask;
    while (self->entries[at].tag && self->entries[at].tag != tag) at = (at + 1) & mask;
    return &self->entries[at];
}

static void grow(Map *self) {
    Map old = *self;
    if (old.capacity > UINT32_MAX / 2) memory_exhausted();
    uint32_t capacity = old.capacity ? 2 * old.capacity : FIRST_CAPACITY;
    size_t size = capacity * sizeof *self->entries;
    self->entries = self->arena ? arena_allocate(self->arena, size) : memory_allocate(size);
    self->capacity = capacity;
    for (uint32_t i = 0; i < old.capacity; i++)
        if (old.entries[i].tag) *probe(self, old.entries[i].tag) = old.entries[i];
    if (!self->arena) memory_free(old.entries);
}

MapValue *map_find(const Map *self, uint64_t key) {
    if (!self->count) return NULL;
    struct MapEntry *entry = probe(self, key + 1);
    return entry->tag ? &entry->value : NULL;
}

MapValue *map_slot(Map *self, uint64_t key) {
    if (self->count >= self->capacity / 8 * 5) grow(self);
    struct MapEntry *entry = probe(self, key + 1);
    self->count += !entry->tag;
    entry->tag = key + 1;
    return &entry->value;
}

void *map_get(const Map *self, uint64_t key) {
    MapValue *value = map_find(self, key);
    return value ? value->pointer : NULL;
}

void map_put(Map *self, uint64_t key, const void *pointer) {
    map_slot(self, key)->pointer = (void *)pointer;
}

bool map_add(Map *self, uint64_t key) {
    uint32_t before = self->count;
    map_slot(self, key);
    return self->count > before;
}

void map_free(Map *self) {
    if (!self->arena) memory_free(self->entries);
    *self = (Map){.arena = self->arena};
}
