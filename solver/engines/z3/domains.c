#include "solver/engines/z3/domains.h"

#include <math.h>

#include "analysis/term/walk.h"
#include "solver/engines/z3/faults.h"
#include "solver/engines/z3/sorts.h"

enum {
    LEAST_LARGE_DOMAIN = 1 << 14, // from this size on, Z3 treats a sort as infinite
    INSTANCES_OF_STORE = 1 << 24, // more than Z3 can make of a store with a bound variable
    DEEPEST_SORT = 200,
};

typedef struct {
    double least;  // how many values the sort has in any model, at least
    bool is_known; // whether Z3 knows if the sort is small
} Size;

// How the formulas use the arrays of one sort.
typedef struct {
    const Term *store; // one of them
    double stores;
    bool has_constant;
} Usage;

typedef struct {
    Fallback *fallback;
    const Term *user;
    Map sizes, usages; // by sort
    Array(Usage *) stored;
    Map seen;
    bool has_lambda, has_quantifier;
    double least_declared; // the size of an uninterpreted sort
} Census;

static Size size_of(Census *self, const Sort *sort, uint32_t depth);

static Size product(Census *self, const Sort *const *sorts, uint32_t count, uint32_t depth) {
    Size all = {1, true};
    for (uint32_t i = 0; i < count; i++) {
        Size one = size_of(self, sorts[i], depth + 1);
        all = (Size){all.least * one.least, all.is_known && one.is_known};
    }
    return all;
}

static Size size_of_named(Census *self, const Sort *sort, uint32_t depth) {
    Constructors constructors = sorts_constructors(self->fallback, sort, self->user);
    // Any Z3 is wrong about an uninterpreted sort that is part of another.
    if (!constructors.count)
        return (Size){self->least_declared,
                      depth == 1 && !fault_is_present(FAULT_DECLARED_INDICES)};
    Size all = {0, true};
    array_each (constructor, &constructors) {
        Size one = product(self, constructor->fields.items, constructor->fields.count, depth);
        all = (Size){all.least + one.least, all.is_known && one.is_known};
    }
    return all;
}

static Size size_of_array(Census *self, const Sort *sort, uint32_t depth) {
    Size indices = product(self, sort->args, sort->count - 1, depth);
    Size element = size_of(self, sort->args[sort->count - 1], depth + 1);
    return (Size){element.least > 1 ? pow(element.least, indices.least) : 1,
                  indices.is_known && element.is_known};
}

static Size measure(Census *self, const Sort *sort, uint32_t depth) {
    if (sort == &sort_bool) return (Size){2, true};
    if (sort == &sort_rounding_mode) return (Size){5, false};
    switch (sort->kind) {
    case SORT_BITVECTOR: return (Size){exp2(sort->args[0]->number), true};
    case SORT_FLOAT: // at least half of the bit patterns are numbers
        return (Size){exp2((double)sort->args[0]->number + sort->args[1]->number - 1), false};
    case SORT_ARRAY:
    case SORT_FUNCTION: return size_of_array(self, sort, depth);
    case SORT_TUPLE:
    case SORT_DECLARED: return size_of_named(self, sort, depth);
    default: return (Size){INFINITY, false};
    }
}

// A datatype that is met again while it is being measured is recursive, and so infinite.
static Size size_of(Census *self, const Sort *sort, uint32_t depth) {
    if (depth > DEEPEST_SORT) return (Size){1, false};
    uint64_t key = (uintptr_t)sort + (depth == 1); // an index itself is measured apart
    Size *size = map_get(&self->sizes, key);
    if (size) return *size;
    size = arena_copy(&self->fallback->arena, &(Size){INFINITY, false}, sizeof *size);
    map_put(&self->sizes, key, size);
    return *size = measure(self, sort, depth);
}

static Usage *usage_of(Census *self, const Sort *sort) {
    MapValue *slot = map_slot(&self->usages, (uintptr_t)sort);
    if (!slot->pointer) slot->pointer = arena_new(&self->fallback->arena, Usage, 1);
    return slot->pointer;
}

static void count(Census *self, const Term *term) {
    self->has_lambda |= term->op == OP_LAMBDA;
    self->has_quantifier |= term->op == OP_FORALL || term->op == OP_EXISTS;
    if (term->sort->kind != SORT_ARRAY && term->sort->kind != SORT_FUNCTION) return;
    Usage *usage = usage_of(self, term->sort);
    // Z3 may put a constant array in the place of a bound variable.
    usage->has_constant |= term->op == OP_CONST_ARRAY || term_has_symbol(term, SYMBOL_BOUND);
    if (term->op != OP_STORE) return;
    if (!usage->store) array_push(&self->fallback->arena, &self->stored, usage);
    usage->store = term;
    usage->stores += survey_of(&self->fallback->survey, term) & HAS_BOUND ? INSTANCES_OF_STORE : 1;
}

static void count_all(Census *self, const Terms *roots) {
    for (uint32_t i = 0; i < roots->count; i++) {
        TermWalk walk = term_walk(&self->fallback->arena, roots->items[i], &self->seen);
        for (const Term *term; (term = term_walk_next(&walk)); map_add(&self->seen, term->id))
            count(self, term);
    }
}

static bool is_misjudged(Census *self, const Usage *usage) {
    if (!usage->has_constant && !self->has_lambda) return false;
    const Sort *array = usage->store->sort;
    self->user = usage->store;
    Size indices = product(self, array->args, array->count - 1, 0);
    if (indices.least > usage->stores) return false; // some index is left as it was
    if (indices.is_known && indices.least < LEAST_LARGE_DOMAIN) return false;
    return fault_is_present(FAULT_FINITE_INDICES);
}

void domains_check_verdict(Fallback *self, const Terms *formulas, Verdict verdict) {
    if (verdict == VERDICT_UNKNOWN) return;
    Census census = {.fallback = self};
    census.sizes = census.usages = census.seen = (Map){.arena = &self->arena};
    count_all(&census, formulas);
    count_all(&census, &self->survey.bodies);
    // A model may have as many elements as Z3 has supposed, unless a quantifier limits them.
    census.least_declared = verdict == VERDICT_SAT && !census.has_quantifier ? INFINITY : 1;
    array_each (usage, &census.stored)
        if (is_misjudged(&census, *usage))
            fallback_fail(self, (*usage)->store,
                          "Z3 is not reliable on a constant array if stores can cover every index");
}
