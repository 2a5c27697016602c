// Random terms. A call is drawn from the shapes, and each operand according to its role.
#include <assert.h>
#include <string.h>

#include "tests/support/planted_parts.h"

enum { REGEX_DEPTH = 2 };

// A call under construction.
typedef struct {
    const Shape *shape;
    int depth;
    bool ground;
    Terms args;
} Call;

static const Term *some_term(Planted *self, const Sort *sort, int depth, bool ground);

const Sort *planted_text_sort(Planted *self) {
    return !self->kind.strings_only && planted_below(self, 2) ? &sort_sequence : &sort_string;
}

const Shape *planted_shape(Planted *self, ShapeQuery query) {
    const Shapes *shapes = shapes_all();
    query.strings_only = self->kind.strings_only;
    uint32_t total = 0;
    array_each (shape, shapes) total += shape_fits(shape, query) ? shape->weight : 0;
    assert(total > 0);
    uint32_t rest = planted_below(self, total);
    for (const Shape *shape = shapes->items;; shape++) {
        if (!shape_fits(shape, query)) continue;
        if (rest < shape->weight) return shape;
        rest -= shape->weight;
    }
}

uint32_t planted_operand_count(Planted *self, const Shape *shape) {
    uint32_t least = shape->signature.least, most = shape->signature.most;
    if (most != UINT32_MAX) return least + planted_below(self, most - least + 1);
    if (least < 2 && planted_one_in(self, shape->op == OP_SUBTRACT ? 4 : 16)) return 1;
    uint32_t usual = least > 2 ? least : 2;
    return planted_one_in(self, 4) ? usual + 1 + planted_one_in(self, 4) : usual;
}

static const Term *some_variable(Planted *self, const Sort *sort) {
    for (;;) {
        const Term *variable = self->variables.items[planted_below(self, self->variables.count)];
        if (variable->sort == sort) return variable;
    }
}

const Term *planted_integer_worth(Planted *self, int64_t value) {
    const Term *term =
        planted_one_in(self, 6) ? planted_call(self, &sort_int, 1) : some_variable(self, &sort_int);
    Value own = planted_value(self, term);
    if (own.kind != VALUE_INT) return planted_number(self, value);
    Integer offset = integer_subtract(&self->arena, integer_of(value), own.integer);
    if (!offset.small) return term;
    return planted_make(self, OP_ADD, &sort_int,
                        TERMS(term, planted_constant(self, value_int(offset))));
}

// A constant position in a constant word would test only the evaluator.
const Term *planted_position(Planted *self, const Term *text, uint32_t limit) {
    uint32_t length = planted_length(self, text);
    if (length > limit) length = limit;
    int64_t position = planted_below(self, length ? length : 1);
    if (planted_one_in(self, 3)) {
        int64_t end = planted_below(self, 2) ? length : 0;
        position = end + planted_below(self, 3) - 1;
    }
    bool symbolic = !(text->flags & TERM_HAS_VARIABLE) || planted_below(self, 2);
    return (symbolic ? planted_integer_worth : planted_number)(self, position);
}

// An `ite` between two constants. The fragment allows one even where it asks for a pattern.
static const Term *some_choice(Planted *self, const Sort *sort, int depth) {
    const Term *condition = some_term(self, &sort_bool, 0, false);
    const Term *then = some_term(self, sort, depth, true);
    const Term *otherwise = some_term(self, sort, depth, true);
    return planted_make(self, OP_ITE, sort, TERMS(condition, then, otherwise));
}

// An operand that has to be ground in the fragment. Outside it, some are symbolic.
static const Term *restricted_operand(Planted *self, const Call *call, const Sort *sort) {
    bool pattern = sort == &sort_regex && call->shape->signature.result != &sort_regex;
    int depth = pattern ? REGEX_DEPTH : call->depth - 1;
    if (call->ground) return some_term(self, sort, depth, true);
    // Few patterns are symbolic, but within one all operands may be.
    if (self->kind.outside &&
        (call->shape->signature.result == &sort_regex || planted_one_in(self, pattern ? 5 : 2)))
        return some_term(self, sort, depth, false);
    if (pattern && planted_one_in(self, 10)) return some_choice(self, sort, depth - 1);
    return some_term(self, sort, depth, true);
}

static const Term *some_divisor(Planted *self, const Call *call) {
    const Term *divisor = restricted_operand(self, call, &sort_int);
    Value value = planted_value(self, divisor);
    if (value.kind == VALUE_INT && value.integer.small) return divisor;
    return planted_number(self, planted_one_in(self, 3) ? -2 : 3);
}

static const Term *some_letter(Planted *self, const Call *call) {
    static const uint32_t letters[2][6] = {{'a', 'a', 'b', '0', ',', 0},
                                           {'a', 'b', 'z', 'b', '9', LETTER_MAX}};
    if (planted_one_in(self, 12)) return some_term(self, &sort_string, 0, true);
    const uint32_t *letter = &letters[call->args.count > 0][planted_below(self, 6)];
    return planted_constant(self, value_string((Word){letter, 1}));
}

static const Term *some_operand(Planted *self, const Call *call, const Sort *sort, Role role) {
    switch (role) {
    case ROLE_GROUND: return restricted_operand(self, call, sort);
    case ROLE_DIVISOR: return some_divisor(self, call);
    case ROLE_EXPONENT: return planted_number(self, 1 + planted_below(self, 3));
    case ROLE_LETTER: return some_letter(self, call);
    case ROLE_POSITION:
        if (call->ground || planted_below(self, 2)) break;
        return planted_position(self, call->args.items[0], UINT32_MAX);
    case ROLE_FREE:
    case ROLE_EXCLUSIVE: break;
    }
    return some_term(self, sort, call->depth - 1, call->ground);
}

// The indices are "n", or "i j?" with a second that may be missing. Where the table also has them
// as operands, they need not be literals.
static void add_indices(Planted *self, Call *call) {
    const Signature *signature = &call->shape->signature;
    const char *indices = operator_info(call->shape->op)->indices;
    uint32_t count = (*indices != 0) + (strchr(indices, ' ') != NULL);
    if (strchr(indices, '?') && planted_one_in(self, 3)) count--;
    for (uint32_t i = 0; i < count; i++) {
        uint32_t index = planted_below(self, 3 + i) + (signature->result != &sort_regex);
        array_push(&self->arena, &call->args,
                   signature->alternative ? planted_number(self, index)
                                          : term_number(self->store, index));
    }
}

static const Term *finish_call(Planted *self, Call call, uint32_t count, const Term *given) {
    const Shape *shape = call.shape;
    // The place of the given operand, or else of the one exclusive operand that is symbolic.
    uint32_t chosen = count ? planted_below(self, count) : 0;
    while (given && !shape_takes(shape, chosen, count, given->sort))
        chosen = chosen + 1 < count ? chosen + 1 : 0;
    for (uint32_t i = 0; i < count; i++) {
        const Sort *sort = signature_parameter(&shape->signature, i, count);
        Role role = shape_role(shape, i, count);
        if (role == ROLE_EXCLUSIVE && i != chosen) role = ROLE_GROUND;
        array_push(&self->arena, &call.args,
                   given && i == chosen ? given : some_operand(self, &call, sort, role));
    }
    add_indices(self, &call);
    return planted_make(self, shape->op, shape->signature.result, call.args.items, call.args.count);
}

const Term *planted_call_of(Planted *self, const Shape *shape, uint32_t count, const Term *given,
                            int depth) {
    bool ground = shape->op == OP_POWER;
    return finish_call(self, (Call){.shape = shape, .depth = depth, .ground = ground}, count,
                       given);
}

// At the last level, no operand has the sort of the result.
static const Term *some_call(Planted *self, const Sort *sort, int depth, bool ground) {
    const Shape *shape =
        planted_shape(self, (ShapeQuery){.result = sort, .avoids = depth > 0 ? NULL : sort});
    ground |= shape->op == OP_POWER || (sort == &sort_regex && !self->kind.outside);
    return finish_call(self, (Call){.shape = shape, .depth = depth, .ground = ground},
                       planted_operand_count(self, shape), NULL);
}

const Term *planted_call(Planted *self, const Sort *sort, int depth) {
    return some_call(self, sort, depth, false);
}

const Term *planted_call_on(Planted *self, const Term *operand) {
    const Shape *shape = planted_shape(self, (ShapeQuery){.takes = operand->sort});
    uint32_t count = planted_operand_count(self, shape);
    return planted_call_of(self, shape, count < shape->signature.count ? count + 1 : count, operand,
                           1);
}

// A call that reads a sequence is no constant, since the read may be out of range.
static const Term *some_constant(Planted *self, const Sort *sort, int depth) {
    if (self->unevaluated && depth >= 0 && planted_one_in(self, 6)) {
        const Term *call = some_call(self, sort, 1, true);
        if (!(call->flags & TERM_HAS_READ) && has_value(planted_value(self, call))) return call;
    }
    return planted_constant(self, planted_some_value(self, sort, 2));
}

static const Term *some_term(Planted *self, const Sort *sort, int depth, bool ground) {
    if (sort == &sort_regex) return some_call(self, sort, depth, ground);
    if (ground || planted_one_in(self, sort == &sort_int ? 3 : 12))
        return some_constant(self, sort, depth);
    if (self->chooses && sort != &sort_bool && depth >= 0 && planted_one_in(self, 2))
        return some_choice(self, sort, -1);
    if ((depth > 0 || (sort == &sort_bool && depth > -2)) && !planted_one_in(self, 4))
        return some_call(self, sort, depth, false);
    return some_variable(self, sort);
}

const Term *planted_term(Planted *self, const Sort *sort, int depth) {
    assert(sort != &sort_sequence || !self->kind.strings_only);
    return some_term(self, sort, depth, false);
}

const Term *planted_ground_term(Planted *self, const Sort *sort, int depth) {
    return some_term(self, sort, depth, true);
}
