// The sorts that a signature cannot state, because they are computed from widths and indices.
#include "analysis/check/checker.h"

bool check_sort_indices(Checker *self, const Node *node, const Sort *sort) {
    if (sort->flags || !sort_kind_is_indexed(sort->kind)) return true;
    uint32_t least = sort->kind == SORT_BITVECTOR ? 1 : 2;
    for (uint32_t i = 0; i < sort->count; i++) {
        uint32_t number = sort->args[i]->number;
        bool is_huge = number == UINT32_MAX && sort->kind != SORT_FINITE_FIELD;
        if (number >= least && !is_huge) continue;
        if (is_huge)
            report(self, CODE_LIMIT, node, "a width must be less than %u", UINT32_MAX);
        else
            report(self, CODE_SORT, node, "there is no sort %s: an index must be at least %u",
                   show_sort(self, sort), least);
        return false;
    }
    return true;
}

static uint64_t index_at(const Call *call, uint32_t position) {
    int64_t value = call->indices[position]->integer.small;
    return value < UINT32_MAX ? (uint64_t)value : UINT32_MAX;
}

// Of a bit-vector or a float.
static uint64_t bits_of(const Term *term) {
    uint64_t bits = 0;
    for (uint32_t i = 0; i < term->sort->count; i++) bits += term->sort->args[i]->number;
    return bits;
}

static uint64_t total_bits(const Call *call) {
    uint64_t bits = 0;
    for (uint32_t i = 0; i < call->count; i++) bits += bits_of(call->args[i]);
    return bits;
}

static const Sort *extract(Checker *self, const Call *call) {
    unsigned long long high = index_at(call, 0), low = index_at(call, 1), bits = total_bits(call);
    if (low <= high && high < bits) return sort_bitvector(&self->sorts, high - low + 1);
    report(self, CODE_SORT, call->indexed,
           "cannot extract the bits %llu down to %llu from %s, which has the bits %llu down to 0",
           high, low, show_sort(self, call->args[0]->sort), bits - 1);
    return NULL;
}

static const Sort *float_of_fields(Checker *self, const Call *call) {
    const Sort *indices[] = {call->args[1]->sort->args[0],
                             sort_number(&self->sorts, bits_of(call->args[2]) + 1)};
    return sort_builtin(&self->sorts, SORT_FLOAT, indices, 2);
}

static const Sort *float_of_bits(Checker *self, const Call *call, const Sort *result) {
    unsigned long long wanted = index_at(call, 0) + index_at(call, 1), given = total_bits(call);
    if (call->args[0]->sort->kind != SORT_BITVECTOR || given == wanted) return result;
    report(self, CODE_SORT, call->node, "%s is read from %llu bits, not from %llu",
           show_sort(self, result), wanted, given);
    return NULL;
}

static const Sort *tuple(Checker *self, const Call *call) {
    const Sort **parts = arena_new(&self->scratch, const Sort *, call->count);
    for (uint32_t i = 0; i < call->count; i++) parts[i] = call->args[i]->sort;
    return sort_builtin(&self->sorts, SORT_TUPLE, parts, call->count);
}

static const Sort *component(Checker *self, const Call *call) {
    const Sort *sort = call->args[0]->sort;
    unsigned long long index = index_at(call, 0);
    if (sort->kind == SORT_TUPLE && index < sort->count) return sort->args[index];
    report(self, CODE_SORT, call->node, "%s has no component %llu", show_sort(self, sort), index);
    return NULL;
}

static const Sort *computed(Checker *self, const Call *call, Op op, const Sort *result) {
    SortStore *store = &self->sorts;
    switch (op) {
    case OP_BV_CONCAT:
    case OP_FP_TO_IEEE_BV: return sort_bitvector(store, total_bits(call));
    case OP_BV_ZERO_EXTEND:
    case OP_BV_SIGN_EXTEND: return sort_bitvector(store, total_bits(call) + index_at(call, 0));
    case OP_BV_REPEAT: return sort_bitvector(store, total_bits(call) * index_at(call, 0));
    case OP_BV_EXTRACT: return extract(self, call);
    case OP_FP: return float_of_fields(self, call);
    case OP_TO_FP: return float_of_bits(self, call, result);
    case OP_TUPLE: return tuple(self, call);
    case OP_TUPLE_SELECT: return component(self, call);
    default: return result;
    }
}

const Sort *check_widths(Checker *self, const Call *call, Op op, const Sort *result) {
    for (uint32_t i = 0; i < call->count; i++)
        if (call->args[i]->sort->flags & SORT_HAS_ANY || call->args[i]->sort == &sort_error)
            return result;
    result = computed(self, call, op, result);
    return result && check_sort_indices(self, call->node, result) ? result : NULL;
}
