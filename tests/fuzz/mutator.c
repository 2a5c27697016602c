// Changed bytes seldom leave a script well sorted. So most mutations here move whole terms, of one
// sort, and the operators' examples bring in new ones.
#include <string.h>

#include "analysis/document/document.h"
#include "solver/support/random.h"
#include "tests/fuzz/fuzz.h"

size_t LLVMFuzzerMutate(uint8_t *bytes, size_t count, size_t most);
size_t LLVMFuzzerCustomMutator(uint8_t *bytes, size_t count, size_t most, unsigned seed);

typedef struct {
    Range range;
    const Sort *sort;
} Place;

typedef struct {
    Arena arena;
    Random random;
    Document *document;
    Array(Place) places;
} Mutation;

static void find_places(Mutation *self) {
    for (uint32_t i = 0; i < document_command_count(self->document); i++) {
        const Command *command = document_command(self->document, i);
        for (uint32_t k = 0; k < command->syntax.count; k++) {
            const Node *node = &command->syntax.nodes[k];
            if (node->term)
                array_push(&self->arena, &self->places,
                           (Place){command_node_range(command, node), node->term->sort});
        }
    }
}

static const char *text_of(Mutation *self, Range range) {
    return arena_text(&self->arena, document_source(self->document)->text.items + range.start,
                      range.end - range.start);
}

static const char *some_term(Mutation *self, const Sort *sort, const char *otherwise) {
    for (uint32_t tries = self->places.count; tries > 0; tries--) {
        Place place = self->places.items[random_below(&self->random, self->places.count)];
        if (place.sort == sort) return text_of(self, place.range);
    }
    return otherwise;
}

static const char *replacement(Mutation *self, Place place) {
    const char *old = text_of(self, place.range), *other = some_term(self, place.sort, old);
    const char *example = operator_info(random_below(&self->random, OP_COUNT))->example;
    switch (random_below(&self->random, place.sort == &sort_bool ? 8 : 4)) {
    case 0:
        return arena_format(&self->arena, "(ite %s %s %s)", some_term(self, &sort_bool, "true"),
                            old, other);
    case 4: return arena_format(&self->arena, "(not %s)", old);
    case 5: return arena_format(&self->arena, "(or %s %s)", old, other);
    case 6:
    case 7: return arena_format(&self->arena, "(and %s %s)", old, example);
    default: return other;
    }
}

size_t LLVMFuzzerCustomMutator(uint8_t *bytes, size_t count, size_t most, unsigned seed) {
    Mutation self = {.random = {seed}};
    if (!random_below(&self.random, 4)) return LLVMFuzzerMutate(bytes, count, most);
    self.document = document_new((const char *)bytes, count);
    find_places(&self);
    size_t size = SIZE_MAX;
    if (self.places.count) {
        Place place = self.places.items[random_below(&self.random, self.places.count)];
        const char *text = replacement(&self, place);
        document_edit(self.document, place.range, text, strlen(text));
        size = document_source(self.document)->text.count;
    }
    if (size <= most) memcpy(bytes, document_source(self.document)->text.items, size);
    document_free(self.document);
    arena_free(&self.arena);
    return size <= most ? size : LLVMFuzzerMutate(bytes, count, most);
}
