#include "solver/engines/propagation/conflict.h"

#include <string.h>

enum { WORD_BITS = 64 };

struct Reason {
    Reason *left, *right; // both NULL in a leaf
    uint32_t member;
    uint64_t visit;
};

Reason *reason_of(Arena *arena, uint32_t member) {
    return arena_copy(arena, &(Reason){.member = member}, sizeof(Reason));
}

Reason *reason_union(Arena *arena, Reason *a, Reason *b) {
    if (!a || !b || a == b) return a ? a : b;
    return arena_copy(arena, &(Reason){.left = a, .right = b}, sizeof(Reason));
}

Conflict conflict_new(Arena *arena, uint32_t members) {
    uint32_t count = members / WORD_BITS + 1;
    return (Conflict){arena_new(arena, uint64_t, count), count};
}

void conflict_clear(Conflict self) {
    memset(self.words, 0, self.count * sizeof *self.words);
}

void conflict_add(Conflict self, Arena *scratch, Reason *reason) {
    static uint64_t visit;
    visit++;
    ArenaMark mark = arena_mark(scratch);
    Array(Reason *) stack = {0};
    if (reason) array_push(scratch, &stack, reason);
    while (stack.count) {
        reason = array_pop(&stack);
        if (reason->visit == visit) continue;
        reason->visit = visit;
        if (!reason->left) {
            self.words[reason->member / WORD_BITS] |= UINT64_C(1) << reason->member % WORD_BITS;
            continue;
        }
        array_push(scratch, &stack, reason->left);
        array_push(scratch, &stack, reason->right);
    }
    arena_release(scratch, mark);
}

void conflict_merge(Conflict self, Conflict other) {
    for (uint32_t i = 0; i < self.count; i++) self.words[i] |= other.words[i];
}

bool conflict_has(Conflict self, uint32_t member) {
    return self.words[member / WORD_BITS] >> member % WORD_BITS & 1;
}

bool conflict_take(Conflict self, uint32_t member) {
    bool present = conflict_has(self, member);
    self.words[member / WORD_BITS] &= ~(UINT64_C(1) << member % WORD_BITS);
    return present;
}
