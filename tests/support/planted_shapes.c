#include "tests/support/planted_shapes.h"

#include <assert.h>

#include "analysis/encoding/support.h"

static const Sort *const sorts[] = {&sort_string, &sort_sequence, &sort_int, &sort_bool,
                                    &sort_regex};

// Three operators are best effort in general, but exact on the operands that are drawn for them.
static bool is_planted(Op op) {
    return operator_support(op).level == SUPPORT_DECIDED || op == OP_STR_TO_INT ||
           op == OP_STR_FROM_INT || op == OP_POWER;
}

// The pattern with `chosen` for its variable, or NULL if that is no sort of the procedure.
static const Sort *instance(const Sort *pattern, const Sort *chosen) {
    if (pattern == &sort_numeric) return &sort_int;
    if (pattern->kind == SORT_VARIABLE) return chosen;
    if (pattern->kind == SORT_SEQUENCE)
        return instance(pattern->args[0], chosen) == &sort_string ? &sort_sequence : NULL;
    for (size_t i = 0; i < COUNT_OF(sorts); i++)
        if (pattern == sorts[i]) return pattern;
    return NULL;
}

static bool is_generic(const Sort *pattern) {
    return pattern != &sort_numeric && pattern->flags & SORT_HAS_VARIABLE;
}

static Role role_of(const Term *call, uint32_t index) {
    const Term *operand = call->args[index];
    Step step = encoding_step(call);
    if (step.kind == STEP_COMPARE || call->op == OP_MULTIPLY) return ROLE_EXCLUSIVE;
    if (call->op == OP_EQUAL || call->op == OP_DISTINCT)
        return term_is_text(operand) ? ROLE_EXCLUSIVE : ROLE_FREE;
    if (call->op == OP_DIV || call->op == OP_MOD) return index ? ROLE_DIVISOR : ROLE_FREE;
    if (call->op == OP_POWER) return index ? ROLE_EXPONENT : ROLE_GROUND;
    if (call->op == OP_RE_RANGE) return ROLE_LETTER;
    if (call->sort == &sort_regex || operand == step.pattern) return ROLE_GROUND;
    if (operand == step.replacement && step.fixed_replacement) return ROLE_GROUND;
    return step.subject && (operand == step.index || operand == step.count) ? ROLE_POSITION
                                                                            : ROLE_FREE;
}

// The operators that real problems are mostly made of are drawn most often.
static uint32_t weight_of(const Shape *self) {
    if (self->op == OP_STR_TO_RE || self->step == STEP_MEMBER) return 8;
    if (self->step == STEP_CONCAT || self->step == STEP_ELEM || self->step == STEP_LENGTH) return 5;
    if (self->op == OP_RE_CONCAT || self->op == OP_RE_UNION || self->op == OP_ITE) return 3;
    return self->step != STEP_NONE || self->op == OP_ADD || self->op == OP_MULTIPLY ? 2 : 1;
}

// Reads the step and the roles off a call on distinct variables.
static void probe(Shape *self) {
    TermStore store = {0};
    const Term *operands[SHAPE_MOST_PARAMETERS] = {0};
    uint32_t count = self->signature.count;
    assert(count <= SHAPE_MOST_PARAMETERS);
    for (uint32_t i = 0; i < count; i++)
        operands[i] = term_fresh(&store, "operand", self->signature.parameters[i]);
    const Term *call = term_make(&store, self->op, self->signature.result, operands, count);
    for (uint32_t i = 0; i < count; i++) self->roles[i] = role_of(call, i);
    self->step = encoding_step(call).kind;
    self->weight = weight_of(self);
    term_store_free(&store);
}

static void add_instance(Arena *arena, Shapes *shapes, Op op, Signature signature,
                         const Sort *chosen) {
    const Sort **parameters = arena_new(arena, const Sort *, signature.count);
    bool generic = is_generic(signature.result);
    for (uint32_t i = 0; i < signature.count; i++) {
        generic |= is_generic(signature.parameters[i]);
        parameters[i] = instance(signature.parameters[i], chosen);
        if (!parameters[i]) return;
    }
    signature.parameters = parameters;
    signature.result = instance(signature.result, chosen);
    if (!signature.result || (!generic && chosen != sorts[0])) return;
    // The procedure chooses between regexes, but does not compare them.
    if (chosen == &sort_regex && signature.result != &sort_regex) return;
    Shape shape = {.op = op, .signature = signature};
    probe(&shape);
    array_push(arena, shapes, shape);
}

const Shapes *shapes_all(void) {
    static Arena arena;
    static Shapes shapes;
    if (shapes.count) return &shapes;
    SortStore store = {.keys.arena = &arena};
    for (Op op = 0; op < OP_COUNT; op++) {
        if (!is_planted(op)) continue;
        const Signature *signature = signature_read(&store, operator_info(op)->signature);
        for (size_t i = 0; i < COUNT_OF(sorts); i++)
            add_instance(&arena, &shapes, op, *signature, sorts[i]);
    }
    return &shapes;
}

Role shape_role(const Shape *self, uint32_t index, uint32_t count) {
    const Signature *signature = &self->signature;
    if (index < signature->repeated) return self->roles[index];
    uint32_t after = signature->count - signature->repeated - 1, left = count - index;
    return self->roles[left > after ? signature->repeated : signature->count - left];
}

bool shape_takes(const Shape *self, uint32_t index, uint32_t count, const Sort *sort) {
    Role role = shape_role(self, index, count);
    return signature_parameter(&self->signature, index, count) == sort &&
           (role == ROLE_FREE || role == ROLE_POSITION || role == ROLE_EXCLUSIVE);
}

bool shape_fits(const Shape *self, ShapeQuery query) {
    const Signature *signature = &self->signature;
    if (query.op != OP_ERROR && self->op != query.op) return false;
    if (query.result && signature->result != query.result) return false;
    if (query.variadic && signature->most != UINT32_MAX) return false;
    if (query.strings_only && signature->result == &sort_sequence) return false;
    bool takes = !query.takes;
    for (uint32_t i = 0; i < signature->count; i++) {
        const Sort *sort = signature->parameters[i];
        if (sort == query.avoids || (query.strings_only && sort == &sort_sequence)) return false;
        takes |= shape_takes(self, i, signature->count, query.takes);
    }
    return takes;
}
