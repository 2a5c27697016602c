// Rewrites a conjunction to a fixed point: each conjunct under those before it, and with the
// variables that the conjuncts define replaced by their definitions.
#include <stdlib.h>

#include "analysis/term/walk.h"
#include "solver/transform/definitions.h"

#include "solver/transform/transformation.h"

typedef struct {
    bool refuted;
    Terms conjuncts;
    Definitions eliminated; // a value mentions only variables that stay, or are listed later
} Simplified;

typedef struct {
    const Term *formula;
    uint64_t rank;
} Ranked;

static int by_rank(const void *left, const void *right) {
    uint64_t a = ((const Ranked *)left)->rank, b = ((const Ranked *)right)->rank;
    return (a > b) - (a < b);
}

static bool is_choice(const Term *conjunct) {
    Op op = (conjunct->op == OP_NOT ? conjunct->args[0] : conjunct)->op;
    return op == OP_OR || op == OP_AND || op == OP_ITE;
}

// Shallow conjuncts go first, and of those the literals, so that the rest is rewritten under them.
static void order(Arena *arena, Terms *conjuncts) {
    if (conjuncts->count < 2) return;
    Map heights = {.arena = arena};
    Ranked *ranked = arena_new(arena, Ranked, conjuncts->count);
    for (uint32_t i = 0; i < conjuncts->count; i++) {
        const Term *conjunct = conjuncts->items[i];
        TermWalk walk = term_walk(arena, conjunct, &heights);
        for (const Term *term; (term = term_walk_next(&walk));) {
            uint64_t height = 0;
            for (uint32_t k = 0; k < term->count && !term_is_ground(term); k++) {
                uint64_t below =
                    map_find(&heights, term->args[k]->id)->number + (term->op != OP_NOT);
                if (below > height) height = below;
            }
            map_slot(&heights, term->id)->number = height;
        }
        uint64_t rank = 2 * map_find(&heights, conjunct->id)->number + is_choice(conjunct);
        ranked[i] = (Ranked){conjunct, rank << 32 | i};
    }
    qsort(ranked, conjuncts->count, sizeof *ranked, by_rank);
    for (uint32_t i = 0; i < conjuncts->count; i++) conjuncts->items[i] = ranked[i].formula;
}

// Splits `formula` into conjuncts. The rewriter assumes each.
static void add_conjuncts(Simplified *self, Arena *arena, Rewriter *rewriter, Map *seen,
                          const Term *formula) {
    Terms stack = {0};
    array_push(rewriter->arena, &stack, formula);
    while (stack.count) {
        const Term *term = array_pop(&stack);
        bool negated = term->op == OP_NOT;
        const Term *inner = negated ? term->args[0] : term;
        if (term->op == OP_TRUE || !map_add(seen, term->id)) continue;
        if (inner->op == (negated ? OP_OR : OP_AND)) {
            for (uint32_t i = inner->count; i-- > 0;)
                array_push(rewriter->arena, &stack,
                           negated ? make_not(rewriter, inner->args[i]) : inner->args[i]);
            continue;
        }
        const Term *known = map_get(&rewriter->truths, inner->id);
        self->refuted |= term->op == OP_FALSE || (known && (known->op == OP_TRUE) == negated);
        array_push(arena, &self->conjuncts, term);
        rewriter_assume(rewriter, term);
    }
}

// Drops the bounds that a later one on the same sum implies.
static void drop_loose_bounds(Terms *conjuncts, Arena *arena) {
    Map bounded = {.arena = arena};
    uint32_t kept = conjuncts->count;
    for (uint32_t i = conjuncts->count; i-- > 0;) {
        const Term *conjunct = conjuncts->items[i],
                   *atom = conjunct->op == OP_NOT ? conjunct->args[0] : conjunct;
        if (atom->op == OP_LESS_EQUAL) {
            MapValue *later = map_slot(&bounded, map_pair(atom->args[0]->id, atom == conjunct));
            const Term *bound = later->pointer;
            if (bound &&
                (integer_compare(bound->integer, atom->args[1]->integer) < 0) == (atom == conjunct))
                continue;
            later->pointer = (void *)atom->args[1];
        }
        conjuncts->items[--kept] = conjunct;
    }
    if (kept)
        *conjuncts =
            (Terms){conjuncts->items + kept, conjuncts->count - kept, conjuncts->count - kept};
}

static bool same_terms(const Terms *a, const Terms *b) {
    for (uint32_t i = 0; i < a->count && i < b->count; i++)
        if (a->items[i] != b->items[i]) return false;
    return a->count == b->count;
}

// Tells whether anything changed. In the first round, the conjuncts are not yet in normal form.
static bool run_round(Simplified *self, const Rewriter *parent, bool first) {
    Arena *tables = &parent->work->branch;
    ArenaMark mark = arena_mark(tables);
    Rewriter rewriter = rewriter_new(parent->work, parent->store, tables, parent->ground);
    Terms before = self->conjuncts;
    Definitions definitions = first ? (Definitions){0} : definitions_extract(&rewriter, &before);
    array_each (definition, &definitions) {
        definition->value = rewrite(&rewriter, definition->value);
        map_put(&rewriter.images, definition->variable->id, definition->value);
        array_push(parent->arena, &self->eliminated, *definition);
        if (parent->work->solution)
            solution_check(parent->work->solution,
                           term_make(parent->store, OP_EQUAL, &sort_bool,
                                     TERMS(definition->variable, definition->value)),
                           "a definition");
    }
    if (!first) order(rewriter.arena, &before);
    self->conjuncts = (Terms){0};
    Map seen = {.arena = rewriter.arena};
    for (uint32_t i = 0; i < before.count && !self->refuted; i++)
        add_conjuncts(self, parent->arena, &rewriter, &seen, rewrite(&rewriter, before.items[i]));
    drop_loose_bounds(&self->conjuncts, tables);
    arena_release(tables, mark);
    return first || definitions.count || !same_terms(&before, &self->conjuncts);
}

static void apply(Derivation *derivation) {
    Rewriter *plain = &derivation->solver->plain;
    const Tuning *options = &plain->work->options;
    Simplified *self = derivation->state = arena_new(plain->arena, Simplified, 1);
    array_each (formula, &derivation->goal->formulas)
        array_push(plain->arena, &self->conjuncts, *formula);
    // An idle round eliminates no variable.
    for (uint32_t round = 0, idle = 0;
         round < options->simplify_rounds && idle < options->idle_rounds; round++) {
        uint32_t eliminated = self->eliminated.count;
        if (!run_round(self, plain, round == 0) || self->refuted || !self->conjuncts.count) break;
        idle = self->eliminated.count == eliminated && round > 0 ? idle + 1 : 0;
    }
    if (self->refuted) {
        self->conjuncts = (Terms){0};
        array_push(plain->arena, &self->conjuncts, make_bool(plain, false));
    }
    derivation_add(derivation, FORM_SIMPLIFIED, self->conjuncts);
}

// Gives the eliminated variables their values.
static bool lift(Derivation *derivation, Model *model) {
    const Simplified *self = derivation->state;
    Evaluator evaluator = solver_evaluator(derivation->solver, model->arena, model, false);
    int64_t room = MODEL_MAX_BYTES; // a model with more letters or elements cannot be printed
    for (uint32_t i = self->eliminated.count; i-- > 0;) {
        Definition definition = self->eliminated.items[i];
        Value value = evaluator_lazy_value(&evaluator, definition.value);
        if (value.kind == VALUE_ROPE && value.rope->length.small <= room) {
            room -= value.rope->length.small;
            value = evaluator_value(&evaluator, definition.value);
        }
        if (value.kind == VALUE_UNKNOWN) return false;
        model_set(model, definition.variable->symbol, value);
    }
    return true;
}

const Transformation simplification = {KIND_EQUIVALENT, apply, lift};
