#include "analysis/eval/regex.h"

enum { NODE_WORK = 32 }; // about the memory of a node, in letters

static uint32_t least(uint32_t a, uint32_t b) {
    return a < b ? a : b;
}

static uint32_t greatest(uint32_t a, uint32_t b) {
    return a > b ? a : b;
}

static uint32_t saturate(uint64_t length) {
    return length < REGEX_UNBOUNDED ? (uint32_t)length : REGEX_UNBOUNDED;
}

static void summarise_lattice(Regex *self) {
    bool any = self->kind == REGEX_UNION;
    self->nullable = self->args[0]->nullable;
    self->shortest = self->args[0]->shortest;
    self->longest = self->args[0]->longest;
    for (uint32_t i = 1; i < self->count; i++) {
        const Regex *arg = self->args[i];
        if (arg->nullable == any) self->nullable = any;
        self->shortest = (any ? least : greatest)(self->shortest, arg->shortest);
        self->longest = (any ? greatest : least)(self->longest, arg->longest);
    }
}

static void summarise(Regex *self) {
    const Regex *const *args = self->args;
    for (uint32_t i = 0; i < self->count; i++) {
        bool is_tail = self->kind == REGEX_CONCAT && i == 1; // walked by a loop
        self->depth = greatest(self->depth, args[i]->depth + !is_tail);
    }
    switch (self->kind) {
    case REGEX_NONE: self->shortest = REGEX_UNBOUNDED; break;
    case REGEX_EPSILON: self->nullable = true; break;
    case REGEX_RANGE: self->shortest = self->longest = 1; break;
    case REGEX_CONCAT:
        self->nullable = args[0]->nullable && args[1]->nullable;
        self->shortest = saturate((uint64_t)args[0]->shortest + args[1]->shortest);
        self->longest = saturate((uint64_t)args[0]->longest + args[1]->longest);
        break;
    case REGEX_UNION:
    case REGEX_INTER: summarise_lattice(self); break;
    case REGEX_COMPLEMENT:
        self->nullable = !args[0]->nullable;
        self->shortest = args[0]->nullable;
        self->longest = REGEX_UNBOUNDED;
        break;
    case REGEX_LOOP:
        self->nullable = self->low == 0;
        self->shortest = saturate((uint64_t)args[0]->shortest * self->low);
        self->longest = saturate((uint64_t)args[0]->longest * self->high);
        break;
    }
}

// The arguments are given by their ids.
static const Regex *intern(RegexStore *store, RegexKind kind, uint32_t low, uint32_t high,
                           const uint32_t *args, uint32_t count) {
    Ids *key = &store->key;
    key->count = 0;
    array_push(&store->arena, key, kind);
    array_push(&store->arena, key, low);
    array_push(&store->arena, key, high);
    for (uint32_t i = 0; i < count; i++) array_push(&store->arena, key, args[i]);
    store->work += key->count;
    uint32_t id = interner_add_ids(&store->keys, key);
    if (id < store->all_nodes.count) return store->all_nodes.items[id];

    Regex *self = arena_allocate(&store->arena, sizeof *self + count * sizeof(const Regex *));
    *self = (Regex){.id = id, .kind = kind, .low = low, .high = high, .count = count};
    for (uint32_t i = 0; i < count; i++) self->args[i] = store->all_nodes.items[args[i]];
    summarise(self);
    store->work += NODE_WORK;
    array_push(&store->arena, &store->all_nodes, self);
    return self;
}

RegexStore *regex_store_new(void) {
    RegexStore *self = memory_allocate(sizeof *self);
    self->keys.arena = self->derivatives.arena = &self->arena;
    self->none = intern(self, REGEX_NONE, 0, 0, NULL, 0);
    self->epsilon = intern(self, REGEX_EPSILON, 0, 0, NULL, 0);
    self->any_letter = regex_range(self, 0, LETTER_MAX);
    self->all = regex_loop(self, self->any_letter, 0, REGEX_UNBOUNDED);
    return self;
}

void regex_store_free(RegexStore *self) {
    if (self) arena_free(&self->arena);
    memory_free(self);
}

const Regex *regex_range(RegexStore *store, uint32_t low, uint32_t high) {
    return low <= high ? intern(store, REGEX_RANGE, low, high, NULL, 0) : store->none;
}

const Regex *regex_word(RegexStore *store, Word word) {
    const Regex *result = store->epsilon;
    for (size_t i = word.length; i-- > 0;)
        result = regex_concat(store, regex_range(store, word.letters[i], word.letters[i]), result);
    return result;
}

static bool is_star(const Regex *self) {
    return self->kind == REGEX_LOOP && self->low == 0 && self->high == REGEX_UNBOUNDED;
}

const Regex *regex_concat(RegexStore *store, const Regex *first, const Regex *second) {
    if (first == store->none || second == store->none) return store->none;
    if (first == store->epsilon) return second;
    if (second == store->epsilon) return first;
    uint32_t base = store->stack.count;
    for (; first->kind == REGEX_CONCAT; first = first->args[1])
        array_push(&store->arena, &store->stack, first->args[0]);
    array_push(&store->arena, &store->stack, first);
    while (store->stack.count > base) {
        const Regex *head = array_pop(&store->stack);
        const Regex *next = second->kind == REGEX_CONCAT ? second->args[0] : second;
        if (head == next && is_star(head)) continue;
        if (head == store->all && second->nullable)
            second = head;
        else
            second = intern(store, REGEX_CONCAT, 0, 0, (uint32_t[]){head->id, second->id}, 2);
    }
    return second;
}

static bool has_member(const Ids *sorted, uint32_t id) {
    uint32_t low = 0, high = sorted->count;
    while (low < high) {
        uint32_t middle = (low + high) / 2;
        if (sorted->items[middle] < id)
            low = middle + 1;
        else
            high = middle;
    }
    return low < sorted->count && sorted->items[low] == id;
}

static const Regex *lattice(RegexStore *store, RegexKind kind, const Regex *const *args,
                            size_t count) {
    const Regex *unit = kind == REGEX_UNION ? store->none : store->all;
    const Regex *zero = kind == REGEX_UNION ? store->all : store->none;
    Ids *members = &store->members;
    members->count = 0;
    for (size_t i = 0; i < count; i++) {
        if (args[i] == zero) return zero;
        if (args[i]->kind != kind && args[i] != unit)
            array_push(&store->arena, members, args[i]->id);
        for (uint32_t k = 0; args[i]->kind == kind && k < args[i]->count; k++)
            array_push(&store->arena, members, args[i]->args[k]->id);
    }
    ids_normalise(members);
    if (members->count < 2)
        return members->count ? store->all_nodes.items[members->items[0]] : unit;
    array_each (id, members) {
        const Regex *member = store->all_nodes.items[*id];
        if (member->kind == REGEX_COMPLEMENT && has_member(members, member->args[0]->id))
            return zero;
    }
    return intern(store, kind, 0, 0, members->items, members->count);
}

const Regex *regex_union(RegexStore *store, const Regex *const *args, size_t count) {
    return lattice(store, REGEX_UNION, args, count);
}

const Regex *regex_inter(RegexStore *store, const Regex *const *args, size_t count) {
    const Regex *result = lattice(store, REGEX_INTER, args, count);
    if (result->shortest > result->longest) return store->none;
    if (result->longest == 0) return result->nullable ? store->epsilon : store->none;
    return result;
}

const Regex *regex_complement(RegexStore *store, const Regex *self) {
    if (self->kind == REGEX_COMPLEMENT) return self->args[0];
    if (self == store->none) return store->all;
    if (self == store->all) return store->none;
    return intern(store, REGEX_COMPLEMENT, 0, 0, &self->id, 1);
}

const Regex *regex_loop(RegexStore *store, const Regex *body, uint32_t low, uint32_t high) {
    if (low > high) return store->none;
    if (high == 0 || body == store->epsilon) return store->epsilon;
    if (body == store->none) return low == 0 ? store->epsilon : store->none;
    if (is_star(body) || (high == 1 && (low == 1 || body->nullable))) return body;
    if (body->nullable) low = 0;
    if (body->kind == REGEX_LOOP && body->low <= 1 && low <= 1 && high == REGEX_UNBOUNDED)
        body = body->args[0];
    return intern(store, REGEX_LOOP, low, high, &body->id, 1);
}

const Regex *regex_loop_rest(RegexStore *store, const Regex *self) {
    return regex_loop(store, self->args[0], self->low - (self->low > 0),
                      self->high - (self->high != REGEX_UNBOUNDED));
}
