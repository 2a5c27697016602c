#include "analysis/term/term.h"

#include "analysis/base/hash.h"

enum { FIRST_CAPACITY = 256 };

// With the hash in its slot, neither growing nor a collision has to fetch a term from memory.
typedef struct TermSlot {
    uint32_t hash;
    uint32_t number; // the id plus one, or 0 if the slot is free
} TermSlot;

void term_store_free(TermStore *self) {
    arena_free(&self->arena);
    memory_free(self->slots);
    memory_free((void *)self->terms);
    *self = (TermStore){0};
}

static uint32_t hash_of(const Term *head, const Term *const *args) {
    uint64_t hash = hash_mix(head->op, (uintptr_t)head->sort);
    if (head->op == OP_INTEGER) hash = hash_mix(hash, integer_hash(head->integer));
    if (head->op == OP_APPLY) hash = hash_mix(hash, (uintptr_t)head->symbol);
    if (head->op == OP_STRING)
        hash = hash_bytes(hash, head->word.letters, head->word.length * sizeof(uint32_t));
    for (uint32_t i = 0; i < head->count; i++) hash = hash_mix(hash, args[i]->id);
    return (uint32_t)hash;
}

static bool matches(const Term *term, const Term *head, const Term *const *args) {
    if (term->op != head->op || term->sort != head->sort || term->count != head->count)
        return false;
    if (head->op == OP_INTEGER) return integer_compare(term->integer, head->integer) == 0;
    if (head->op == OP_STRING) return word_equal(term->word, head->word);
    if (head->op == OP_APPLY && term->symbol != head->symbol) return false;
    for (uint32_t i = 0; i < head->count; i++)
        if (term->args[i] != args[i]) return false;
    return true;
}

static uint32_t room(uint32_t capacity) {
    return capacity / 4 * 3;
}

static void grow(TermStore *store) {
    uint32_t capacity = store->capacity ? 2 * store->capacity : FIRST_CAPACITY;
    // Zeroed by hand: a fresh page that is read before it is written faults twice.
    TermSlot *slots = memory_resize(NULL, capacity * sizeof *slots);
    memset(slots, 0, capacity * sizeof *slots);
    store->terms =
        (const Term **)memory_resize((void *)store->terms, room(capacity) * sizeof(const Term *));
    for (uint32_t i = 0; i < store->capacity; i++) {
        if (!store->slots[i].number) continue;
        uint32_t at = store->slots[i].hash & (capacity - 1);
        while (slots[at].number) at = (at + 1) & (capacity - 1);
        slots[at] = store->slots[i];
    }
    memory_free(store->slots);
    store->slots = slots;
    store->capacity = capacity;
}

static unsigned own_flags(const Term *head) {
    if (head->op == OP_ERROR || head->sort == &sort_error) return TERM_HAS_ERROR;
    if (head->op == OP_SEQ_NTH) return TERM_HAS_READ;
    if (head->op != OP_APPLY) return 0;
    return head->symbol->kind == SYMBOL_DEFINED ? TERM_HAS_DEFINED : TERM_HAS_VARIABLE;
}

// `head` has the operator, sort, count and payload of the wanted term.
static const Term *intern(TermStore *store, Term *head, const Term *const *args) {
    if (store->count >= room(store->capacity)) grow(store);
    head->hash = hash_of(head, args);
    uint32_t mask = store->capacity - 1, at = head->hash & mask;
    for (; store->slots[at].number; at = (at + 1) & mask) {
        if (store->slots[at].hash != head->hash) continue;
        const Term *known = store->terms[store->slots[at].number - 1];
        if (matches(known, head, args)) return known;
    }

    Term *term = arena_allocate(&store->arena, sizeof *term + head->count * sizeof(const Term *));
    *term = *head;
    if (term->op == OP_INTEGER) term->integer = integer_copy(&store->arena, head->integer);
    if (term->op == OP_STRING) term->word = word_copy(&store->arena, head->word);
    term->flags = own_flags(head);
    for (uint32_t i = 0; i < head->count; i++) {
        term->args[i] = args[i];
        term->flags |= args[i]->flags;
    }
    term->id = store->count++;
    store->terms[term->id] = term;
    store->slots[at] = (TermSlot){term->hash, store->count};
    return term;
}

const Term *term_make(TermStore *store, Op op, const Sort *sort, const Term *const *args,
                      size_t count) {
    return intern(store, &(Term){.op = op, .sort = sort, .count = (uint32_t)count}, args);
}

const Term *term_apply(TermStore *store, const Symbol *symbol, const Term *const *args,
                       size_t count) {
    Term head = {.op = OP_APPLY, .sort = symbol->sort, .count = (uint32_t)count, .symbol = symbol};
    return intern(store, &head, args);
}

const Term *term_with_args(TermStore *store, const Term *self, const Term *const *args) {
    Term head = *self;
    return self->count ? intern(store, &head, args) : self;
}

const Term *term_with_sort(TermStore *store, const Term *self, const Sort *sort) {
    Term head = *self;
    head.sort = sort;
    return sort == self->sort ? self : intern(store, &head, self->args);
}

const Term *term_bool(TermStore *store, bool value) {
    return term_make(store, value ? OP_TRUE : OP_FALSE, &sort_bool, NULL, 0);
}

const Term *term_integer(TermStore *store, Integer value) {
    return intern(store, &(Term){.op = OP_INTEGER, .sort = &sort_int, .integer = value}, NULL);
}

const Term *term_number(TermStore *store, int64_t value) {
    return term_integer(store, integer_of(value));
}

const Term *term_string(TermStore *store, Word value) {
    return intern(store, &(Term){.op = OP_STRING, .sort = &sort_string, .word = value}, NULL);
}

const Term *term_fresh(TermStore *store, const char *name, const Sort *sort) {
    Symbol *symbol = arena_new(&store->arena, Symbol, 1);
    *symbol = (Symbol){.name = name, .kind = SYMBOL_DECLARED, .sort = sort};
    return term_apply(store, symbol, NULL, 0);
}
