#include "solver/transform/lower.h"

#include "analysis/encoding/encoding.h"
#include "analysis/term/walk.h"
#include "solver/operators/transducer.h"

enum { CALL_ALLOWANCE = 1 << 23 };

// `value` is NULL for a term of another sort. `defined` is NULL for "always". A formula that may be
// undefined has `value` for "defined and true", and `refuted` for "defined and false".
typedef struct {
    const Term *value, *defined, *refuted;
} Form;

Lowering lowering_new(Rewriter *rewriter, bool strict) {
    return (Lowering){.rewriter = rewriter, .strict = strict, .forms = {.arena = rewriter->arena}};
}

static const Form *form_of(const Lowering *self, const Term *term) {
    return map_get(&self->forms, term->id);
}

static const Term *formula(Lowering *self, Op op, const Term *const *args, size_t count) {
    return term_make(self->rewriter->store, op, &sort_bool, args, count);
}

static const Term *both(Lowering *self, const Term *a, const Term *b) {
    return a && b ? formula(self, OP_AND, TERMS(a, b)) : a ? a : b;
}

static const Term *refuted(Lowering *self, const Form *form) {
    return form->refuted ? form->refuted : formula(self, OP_NOT, &form->value, 1);
}

const Term *lowering_in_range(TermStore *store, const Term *access) {
    const Term *index = access->args[1], *zero = term_number(store, 0);
    const Term *length = term_make(store, OP_SEQ_LEN, &sort_int, access->args, 1);
    const Term *count = access->op == OP_SEQ_EXTRACT ? access->args[2] : zero;
    return term_make(store, OP_AND, &sort_bool,
                     TERMS(term_make(store, OP_LESS_EQUAL, &sort_bool, TERMS(zero, index)),
                           term_make(store, OP_LESS, &sort_bool, TERMS(index, length)),
                           term_make(store, OP_LESS_EQUAL, &sort_bool, TERMS(zero, count))));
}

static bool is_access(Op op) {
    return op == OP_SEQ_NTH || op == OP_SEQ_AT || op == OP_SEQ_EXTRACT || op == OP_SEQ_WRITE ||
           op == OP_SEQ_UPDATE;
}

static Form kleene(Lowering *self, const Term *term) {
    Arena *arena = self->rewriter->arena;
    const Term **trues = arena_new(arena, const Term *, term->count);
    const Term **falses = arena_new(arena, const Term *, term->count);
    for (uint32_t i = 0; i < term->count; i++) {
        const Form *arg = form_of(self, term->args[i]);
        bool negated = term->op == OP_NOT || (term->op == OP_IMPLIES && i + 1 < term->count);
        (negated ? falses : trues)[i] = arg->value;
        (negated ? trues : falses)[i] = refuted(self, arg);
    }
    Form form = {.value = formula(self, term->op == OP_AND ? OP_AND : OP_OR, trues, term->count),
                 .refuted =
                     formula(self, term->op == OP_AND ? OP_OR : OP_AND, falses, term->count)};
    form.defined = formula(self, OP_OR, TERMS(form.value, form.refuted));
    return form;
}

static Form choice(Lowering *self, const Term *term, const Term *value) {
    const Form *condition = form_of(self, term->args[0]);
    const Form *then = form_of(self, term->args[1]), *otherwise = form_of(self, term->args[2]);
    const Term *always = term_bool(self->rewriter->store, true), *test = condition->value;
    Form form = {value,
                 both(self, condition->defined,
                      formula(self, OP_ITE,
                              TERMS(test, then->defined ? then->defined : always,
                                    otherwise->defined ? otherwise->defined : always))),
                 NULL};
    if (term->sort != &sort_bool) return form;
    form.value = both(self, condition->defined, value);
    form.refuted =
        both(self, condition->defined,
             formula(self, OP_ITE, TERMS(test, refuted(self, then), refuted(self, otherwise))));
    return form;
}

// `value` is the term with its operands lowered.
static Form strict_form(Lowering *self, const Term *term, const Term *value) {
    const Term *defined =
        is_access(term->op) ? lowering_in_range(self->rewriter->store, value) : NULL;
    for (uint32_t i = 0; i < term->count; i++)
        defined = both(self, form_of(self, term->args[i])->defined, defined);
    if (!defined) return (Form){.value = value};
    Op op = term->op;
    if (op == OP_NOT || op == OP_AND || op == OP_OR || op == OP_IMPLIES) return kleene(self, term);
    if (op == OP_ITE) return choice(self, term, value);
    if (term->sort != &sort_bool) return (Form){value, defined, NULL};
    return (Form){both(self, defined, value), defined,
                  both(self, defined, formula(self, OP_NOT, &value, 1))};
}

static Form total_form(Lowering *self, const Term *value) {
    if (value->op != OP_SEQ_NTH) return (Form){.value = value};
    TermStore *store = self->rewriter->store;
    LoweredRead read = {lowering_in_range(store, value), value->args[0], value->args[1],
                        term_fresh(store, "open", &sort_string)};
    array_push(self->rewriter->arena, &self->reads, read);
    return (Form){
        .value = term_make(store, OP_ITE, &sort_string, TERMS(read.in_range, value, read.open))};
}

static bool is_known_sort(const Sort *sort) {
    return sort == &sort_regex || value_default(sort).kind != VALUE_UNKNOWN;
}

static bool is_known_operator(Lowering *self, const Term *term) {
    switch (term->op) {
    case OP_APPLY:
        return term_is_variable(term) ||
               (term->count == 2 && defined_transducer(self->rewriter, term->symbol));
    case OP_POWER: return term_is_ground(term);
    case OP_INTEGER:
    case OP_STRING:
    case OP_TRUE:
    case OP_FALSE:
    case OP_NOT:
    case OP_AND:
    case OP_OR:
    case OP_IMPLIES:
    case OP_XOR:
    case OP_EQUAL:
    case OP_DISTINCT:
    case OP_ITE:
    case OP_ADD:
    case OP_SUBTRACT:
    case OP_MULTIPLY:
    case OP_DIV:
    case OP_MOD:
    case OP_ABS:
    case OP_DIVISIBLE:
    case OP_LESS:
    case OP_LESS_EQUAL:
    case OP_GREATER:
    case OP_GREATER_EQUAL:
    case OP_STR_HEAD:
    case OP_STR_TAIL:
    case OP_CHAR_CODE:
    case OP_CHAR_FROM_INT:
    case OP_SEQ_EMPTY: return true;
    default: return term->sort == &sort_regex || encoding_step(term).kind != STEP_NONE;
    }
}

// The value of a recursive function on constants, or NULL.
static const Term *evaluate_call(Lowering *self, const Term *call) {
    if (call->op != OP_APPLY || call->symbol->kind != SYMBOL_RECURSIVE) return NULL;
    for (uint32_t i = 0; i < call->count; i++)
        if (!term_is_ground(call->args[i])) return NULL;
    Workspace *work = self->rewriter->work;
    ArenaMark mark = arena_mark(&work->scratch);
    Evaluator evaluator =
        evaluator_new(&work->scratch, work->regexes, NULL, self->strict, CALL_ALLOWANCE);
    const Term *value = value_term(self->rewriter->store, evaluator_value(&evaluator, call));
    arena_release(&work->scratch, mark);
    budget_spend(&work->budget, CALL_ALLOWANCE - evaluator.allowance);
    return value;
}

static Form lower(Lowering *self, const Term *term, Terms *args) {
    if (!is_known_sort(term->sort)) return (Form){0};
    const Term *result = evaluate_call(self, term);
    if (result) return (Form){.value = result};
    bool known = is_known_operator(self, term);
    args->count = 0;
    for (uint32_t i = 0; i < term->count; i++) {
        array_push(self->rewriter->arena, args, form_of(self, term->args[i])->value);
        known &= array_last(args) != NULL;
    }
    if (!known) {
        bool is_bound = term->op == OP_APPLY && term->symbol->kind == SYMBOL_BOUND;
        if (!is_bound) self->foreign = term;
        return (Form){.value =
                          is_bound ? NULL : term_fresh(self->rewriter->store, "other", term->sort)};
    }
    const Term *value = term_with_args(self->rewriter->store, term, args->items);
    return self->strict ? strict_form(self, term, value) : total_form(self, value);
}

const Term *lowering_assertion(Lowering *self, const Term *assertion) {
    Arena *arena = self->rewriter->arena;
    Terms args = {0};
    TermWalk walk = term_walk(arena, assertion, &self->forms);
    for (const Term *term; (term = term_walk_next(&walk));) {
        budget_spend(&self->rewriter->work->budget, 1);
        Form form = lower(self, term, &args);
        map_put(&self->forms, term->id, arena_copy(arena, &form, sizeof form));
    }
    return form_of(self, assertion)->value;
}

const Term *lowering_congruence(Lowering *self, LoweredRead a, LoweredRead b) {
    return formula(self, OP_OR,
                   TERMS(a.in_range, b.in_range,
                         formula(self, OP_DISTINCT, TERMS(a.index, b.index)),
                         formula(self, OP_EQUAL, TERMS(a.open, b.open)),
                         formula(self, OP_DISTINCT, TERMS(a.sequence, b.sequence))));
}
