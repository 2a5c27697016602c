// Brings assertions into the theories that the rewriter and the engines know.
//
// Under strict bounds, an assertion becomes the condition that it is defined and true. A term of
// another theory becomes a new variable. So does a value that the standard leaves open: a quotient
// by zero, and under total bounds a read out of range. If a model then gives two of those different
// values for the same operands, a lemma forbids that.
#include "solver/transform/lower.h"

#include "analysis/term/walk.h"
#include "solver/operators/operator.h"
#include "solver/operators/transducer.h"
#include "solver/transform/transformation.h"

// `value` is NULL for a term of another sort. `defined` is NULL for "always". A formula that may be
// undefined has `value` for "defined and true", and `refuted` for "defined and false".
typedef struct {
    const Term *value, *defined, *refuted;
} Lowered;

// `variable` stands for the read or the division unless that is `specified`.
typedef struct {
    const Term *term, *specified, *variable;
} OpenValue;

typedef struct {
    Rewriter *rewriter;
    bool strict;
    Map forms;
    Array(OpenValue) open;
    const Term *foreign; // the last term that was replaced by a variable
} Lowering;

static const Lowered *form_of(const Lowering *self, const Term *term) {
    return map_get(&self->forms, term->id);
}

static const Term *formula(Lowering *self, Op op, const Term *const *args, size_t count) {
    return term_make(self->rewriter->store, op, &sort_bool, args, count);
}

static const Term *both(Lowering *self, const Term *a, const Term *b) {
    return a && b ? formula(self, OP_AND, TERMS(a, b)) : a ? a : b;
}

static const Term *refuted(Lowering *self, const Lowered *form) {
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

bool term_is_access(const Term *term) {
    Op op = term->op;
    return op == OP_SEQ_NTH || op == OP_SEQ_AT || op == OP_SEQ_EXTRACT || op == OP_SEQ_WRITE ||
           op == OP_SEQ_UPDATE;
}

static Lowered kleene(Lowering *self, const Term *term) {
    Arena *arena = self->rewriter->arena;
    const Term **trues = arena_new(arena, const Term *, term->count);
    const Term **falses = arena_new(arena, const Term *, term->count);
    for (uint32_t i = 0; i < term->count; i++) {
        const Lowered *arg = form_of(self, term->args[i]);
        bool negated = term->op == OP_NOT || (term->op == OP_IMPLIES && i + 1 < term->count);
        (negated ? falses : trues)[i] = arg->value;
        (negated ? trues : falses)[i] = refuted(self, arg);
    }
    Lowered form = {.value = formula(self, term->op == OP_AND ? OP_AND : OP_OR, trues, term->count),
                    .refuted =
                        formula(self, term->op == OP_AND ? OP_OR : OP_AND, falses, term->count)};
    form.defined = formula(self, OP_OR, TERMS(form.value, form.refuted));
    return form;
}

static Lowered choice(Lowering *self, const Term *term, const Term *value) {
    const Lowered *condition = form_of(self, term->args[0]);
    const Lowered *then = form_of(self, term->args[1]), *otherwise = form_of(self, term->args[2]);
    const Term *always = term_bool(self->rewriter->store, true), *test = condition->value;
    Lowered form = {value,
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
static Lowered strict_form(Lowering *self, const Term *term, const Term *value) {
    const Term *defined =
        term_is_access(term) ? lowering_in_range(self->rewriter->store, value) : NULL;
    for (uint32_t i = 0; i < term->count; i++)
        defined = both(self, form_of(self, term->args[i])->defined, defined);
    if (!defined) return (Lowered){.value = value};
    Op op = term->op;
    if (op == OP_NOT || op == OP_AND || op == OP_OR || op == OP_IMPLIES) return kleene(self, term);
    if (op == OP_ITE) return choice(self, term, value);
    if (term->sort != &sort_bool) return (Lowered){value, defined, NULL};
    return (Lowered){both(self, defined, value), defined,
                     both(self, defined, formula(self, OP_NOT, &value, 1))};
}

static const Term *leave_open(Lowering *self, const Term *term, const Term *specified) {
    TermStore *store = self->rewriter->store;
    OpenValue open = {term, specified, term_fresh(store, "open", term->sort)};
    array_push(self->rewriter->arena, &self->open, open);
    return term_make(store, OP_ITE, term->sort, TERMS(specified, term, open.variable));
}

static const Term *lower_division(Lowering *self, const Term *division) {
    TermStore *store = self->rewriter->store;
    const Term *result = division->args[0], *zero = term_number(store, 0);
    for (uint32_t i = 1; i < division->count; i++) {
        const Term *divisor = division->args[i], *constant = rewriter_fold(self->rewriter, divisor);
        const Term *step = term_make(store, division->op, &sort_int, TERMS(result, divisor));
        result = step;
        if (constant && constant != zero) continue;
        result = leave_open(self, step, formula(self, OP_DISTINCT, TERMS(divisor, zero)));
        solution_define(self->rewriter->work->solution, array_last(&self->open).variable, step);
    }
    return result;
}

static bool is_known_sort(const Sort *sort) {
    return sort == &sort_regex || value_default(sort).kind != VALUE_UNKNOWN;
}

// `term` has its operands lowered.
static bool is_known_operator(Lowering *self, const Term *term) {
    if (term->op == OP_APPLY)
        return term_is_variable(term) ||
               (term->count == 2 && defined_transducer(self->rewriter, term->symbol));
    if (term->op == OP_POWER) return term_is_ground(term);
    return term->sort == &sort_regex || operator_is_known(term->op);
}

// The value of a recursive function on constants, or NULL.
static const Term *evaluate_call(Lowering *self, const Term *call) {
    if (call->op != OP_APPLY || call->symbol->kind != SYMBOL_RECURSIVE) return NULL;
    for (uint32_t i = 0; i < call->count; i++)
        if (!term_is_ground(call->args[i])) return NULL;
    Workspace *work = self->rewriter->work;
    ArenaMark mark = arena_mark(&work->scratch);
    size_t allowance = work->options.call_letters;
    Evaluator evaluator =
        evaluator_new(&work->scratch, work->regexes, NULL, self->strict, allowance);
    const Term *value = value_term(self->rewriter->store, evaluator_value(&evaluator, call));
    arena_release(&work->scratch, mark);
    budget_spend(&work->budget, allowance - evaluator.allowance);
    return value;
}

static Lowered replace_foreign(Lowering *self, const Term *term) {
    if (term->op == OP_APPLY && term->symbol->kind == SYMBOL_BOUND) return (Lowered){0};
    const Term *variable = term_fresh(self->rewriter->store, "other", term->sort);
    solution_define_by_input(self->rewriter->work->solution, variable, term);
    self->foreign = term;
    return (Lowered){.value = variable};
}

static Lowered lower(Lowering *self, const Term *term, Terms *args) {
    if (!is_known_sort(term->sort)) return (Lowered){0};
    const Term *value = evaluate_call(self, term);
    if (value) return (Lowered){.value = value};
    args->count = 0;
    for (uint32_t i = 0; i < term->count; i++) {
        array_push(self->rewriter->arena, args, form_of(self, term->args[i])->value);
        if (!array_last(args)) return replace_foreign(self, term);
    }
    TermStore *store = self->rewriter->store;
    value = term_with_args(store, term, args->items);
    if (!is_known_operator(self, value)) return replace_foreign(self, term);
    if (term->op == OP_DIV || term->op == OP_MOD) value = lower_division(self, value);
    if (self->strict) return strict_form(self, term, value);
    if (term->op == OP_SEQ_NTH) {
        value = leave_open(self, value, lowering_in_range(store, value));
        solution_define_by_input(self->rewriter->work->solution, array_last(&self->open).variable,
                                 term);
    }
    return (Lowered){.value = value};
}

static void apply(Derivation *derivation) {
    Workspace *work = &derivation->solver->work;
    Arena *arena = &work->lasting;
    Lowering *self = derivation->state = arena_new(arena, Lowering, 1);
    *self =
        (Lowering){&derivation->solver->plain, derivation->goal->strict, .forms = {.arena = arena}};
    Terms args = {0}, formulas = {0};
    array_each (assertion, &derivation->goal->formulas) {
        TermWalk walk = term_walk(arena, *assertion, &self->forms);
        for (const Term *term; (term = term_walk_next(&walk));) {
            budget_spend(&work->budget, 1);
            Lowered form = lower(self, term, &args);
            map_put(&self->forms, term->id, arena_copy(arena, &form, sizeof form));
        }
        array_push(arena, &formulas, form_of(self, *assertion)->value);
    }
    if (self->foreign)
        derivation->doubt =
            (Failure){CAUSE_INCOMPLETE,
                      "this is outside the theories of strings, string sequences and integers",
                      self->foreign};
    derivation_add(derivation, FORM_LOWERED, formulas);
}

static const Term *congruence(Lowering *self, const OpenValue *a, const OpenValue *b) {
    const Term *const *first = a->term->args, *const *second = b->term->args;
    return formula(self, OP_OR,
                   TERMS(a->specified, b->specified,
                         formula(self, OP_DISTINCT, TERMS(first[1], second[1])),
                         formula(self, OP_EQUAL, TERMS(a->variable, b->variable)),
                         formula(self, OP_DISTINCT, TERMS(first[0], second[0]))));
}

typedef struct {
    const OpenValue *open;
    Value operands[2], value;
} Entry;

static bool has_same_operands(const Entry *a, const Entry *b) {
    return a->open->term->op == b->open->term->op && value_equal(a->operands[1], b->operands[1]) &&
           value_equal(a->operands[0], b->operands[0]);
}

static void enter(Model *model, const Entry *entry) {
    const Value *operands = entry->operands;
    Op op = entry->open->term->op;
    if (op == OP_SEQ_NTH)
        array_push(model->arena, &model->reads,
                   (OpenRead){operands[0].sequence, operands[1].integer, entry->value.word});
    else
        array_push(model->arena, &model->quotients,
                   (OpenQuotient){op, operands[0].integer, entry->value.integer});
}

// Enters the open values into the model, or else the lemmas that they break.
static bool lift(Derivation *derivation, Model *model) {
    Lowering *self = derivation->state;
    Solver *solver = derivation->solver;
    Evaluator evaluator = solver_evaluator(solver, model->arena, model, false);
    Array(Entry) entries = {0};
    array_each (open, &self->open) {
        if (!value_equal(evaluator_value(&evaluator, open->specified), value_bool(false))) continue;
        Entry entry = {open, .value = evaluator_value(&evaluator, open->variable)};
        for (int i = 0; i < 2; i++)
            entry.operands[i] = evaluator_value(&evaluator, open->term->args[i]);
        if (!entry.value.kind || !entry.operands[0].kind || !entry.operands[1].kind) continue;
        uint32_t same = 0;
        while (same < entries.count && !has_same_operands(&entries.items[same], &entry)) same++;
        if (same == entries.count)
            array_push(&solver->work.scratch, &entries, entry);
        else if (!value_equal(entries.items[same].value, entry.value))
            array_push(model->arena, &derivation->lemmas,
                       congruence(self, entries.items[same].open, open));
    }
    array_each (entry, &entries) enter(model, entry); // only now: lowered terms must see none
    return true;
}

const Transformation lowering = {KIND_RELAXING, apply, lift};
