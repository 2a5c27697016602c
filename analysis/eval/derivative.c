// Brzozowski's derivatives.
#include "analysis/eval/regex.h"

enum { SHALLOW = 32 };

static void require(RegexStore *store, const Regex *operand, const Map *done, uint32_t tag) {
    if (operand->depth > SHALLOW && !map_find(done, map_pair(tag, operand->id)))
        array_push(&store->arena, &store->pending, operand);
}

static void require_leading(RegexStore *store, const Regex *self, const Map *done, uint32_t tag) {
    if (self->kind != REGEX_CONCAT) {
        for (uint32_t i = 0; i < self->count; i++) require(store, self->args[i], done, tag);
        return;
    }
    for (; self->kind == REGEX_CONCAT; self = self->args[1]) {
        require(store, self->args[0], done, tag);
        if (!self->args[0]->nullable) return;
    }
    require(store, self, done, tag);
}

const Regex *regex_next_deep(RegexStore *store, const Regex *root, const Map *done, uint32_t tag) {
    Regexes *pending = &store->pending;
    if (root && root->depth <= SHALLOW) return root;
    if (root) {
        pending->count = 0;
        array_push(&store->arena, pending, root);
    }
    for (;;) {
        uint32_t height = pending->count;
        if (map_find(done, map_pair(tag, array_last(pending)->id))) {
            pending->count--;
            continue;
        }
        require_leading(store, array_last(pending), done, tag);
        if (pending->count == height) return array_pop(pending);
    }
}

static const Regex *derive_compound(RegexStore *store, const Regex *self, uint32_t letter) {
    if (self->kind == REGEX_COMPLEMENT)
        return regex_complement(store, regex_derive(store, self->args[0], letter, SIZE_MAX));
    if (self->kind == REGEX_LOOP) {
        const Regex *first = regex_derive(store, self->args[0], letter, SIZE_MAX);
        return first == store->none ? first
                                    : regex_concat(store, first, regex_loop_rest(store, self));
    }
    uint32_t base = store->stack.count;
    for (uint32_t i = 0; self->kind != REGEX_CONCAT && i < self->count; i++)
        array_push(&store->arena, &store->stack,
                   regex_derive(store, self->args[i], letter, SIZE_MAX));
    for (const Regex *rest = self; rest->kind == REGEX_CONCAT; rest = rest->args[1]) {
        const Regex *head = rest->args[0], *tail = rest->args[1];
        array_push(&store->arena, &store->stack,
                   regex_concat(store, regex_derive(store, head, letter, SIZE_MAX), tail));
        if (!head->nullable) break;
        if (tail->kind != REGEX_CONCAT)
            array_push(&store->arena, &store->stack, regex_derive(store, tail, letter, SIZE_MAX));
    }
    size_t count = store->stack.count - base;
    store->stack.count = base;
    store->work += count;
    return (self->kind == REGEX_INTER ? regex_inter : regex_union)(store, store->stack.items + base,
                                                                   count);
}

static bool reads(const Regex *range, uint32_t letter) {
    return range->low <= letter && letter <= range->high;
}

const Regex *regex_derive(RegexStore *store, const Regex *self, uint32_t letter, size_t until) {
    store->work++;
    if (self->kind == REGEX_RANGE) return reads(self, letter) ? store->epsilon : store->none;
    if (self->count == 0) return store->none;
    if (self->kind == REGEX_CONCAT && self->args[0]->kind == REGEX_RANGE)
        return reads(self->args[0], letter) ? self->args[1] : store->none;
    const Regex *result = map_get(&store->derivatives, map_pair(letter, self->id));
    for (const Regex *next = result ? self : NULL; next != self;) {
        if (store->work > until) return store->none;
        next = regex_next_deep(store, next ? NULL : self, &store->derivatives, letter);
        result = derive_compound(store, next, letter);
        map_put(&store->derivatives, map_pair(letter, next->id), result);
    }
    return result;
}

bool regex_matches(RegexStore *store, const Regex *self, Word word, size_t until) {
    for (size_t i = 0; i < word.length && self != store->none && self != store->all; i++)
        self = regex_derive(store, self, word.letters[i], until);
    return self->nullable;
}
