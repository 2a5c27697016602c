#include "solver/driver/parts.h"

#include "solver/engines/z3/survey.h"
#include "solver/transform/components.h"

enum { NEEDS_Z3 = HAS_FOREIGN | HAS_NONLINEAR | HAS_RECURSION };

static PartKind kind_of(unsigned contents) {
    if (contents & NEEDS_Z3) return contents & HAS_TEXT ? PART_MIXED : PART_FOREIGN;
    return contents & HAS_STUBBORN ? PART_OURS : PART_EITHER;
}

// Joins the assertion with what it shares unseen: the symbols in recursive functions, and the
// values of reads out of range.
static const Term *with_links(Survey *survey, const Term *assertion, const Term *recursion,
                              const Term *reads) {
    TermStore *store = survey->expander.store;
    if (recursion && survey_of(survey, assertion) & HAS_RECURSION)
        assertion = term_make(store, OP_AND, &sort_bool, TERMS(assertion, recursion));
    if (reads && assertion->flags & TERM_HAS_READ)
        assertion = term_make(store, OP_AND, &sort_bool, TERMS(assertion, reads));
    return assertion;
}

static void classify(Survey *survey, const Terms *assertions, bool strict, PartKind *kinds) {
    TermStore *store = survey->expander.store;
    const Terms *bodies = &survey->bodies;
    const Term *recursion =
        bodies->count ? term_make(store, OP_AND, &sort_bool, bodies->items, bodies->count) : NULL;
    const Term *reads = strict ? NULL : term_fresh(store, "reads", &sort_bool);
    Terms linked = {0};
    array_each (assertion, assertions)
        array_push(survey->arena, &linked, with_links(survey, *assertion, recursion, reads));
    Components components = components_of(survey->arena, &linked);
    Map kind_by_id = {.arena = survey->arena};
    array_each (component, &components) {
        unsigned contents = 0;
        array_each (formula, component) contents |= survey_of(survey, *formula);
        array_each (formula, component)
            map_slot(&kind_by_id, (*formula)->id)->number = kind_of(contents);
    }
    for (uint32_t i = 0; i < linked.count; i++)
        kinds[i] = (PartKind)map_find(&kind_by_id, linked.items[i]->id)->number;
}

typedef struct {
    Terms formulas;
    Ids origins; // the assertion of each
} Conjuncts;

// A conjunction of strings and other theories is taken apart, as its conjuncts may share nothing.
static Conjuncts conjuncts_of(Survey *survey, const Terms *assertions, bool splits) {
    Arena *arena = survey->arena;
    Conjuncts result = {0};
    Terms stack = {0};
    Map opened = {.arena = arena};
    for (uint32_t i = 0; i < assertions->count; i++) {
        array_push(arena, &stack, assertions->items[i]);
        while (stack.count) {
            const Term *term = array_pop(&stack);
            if (!splits || term->op != OP_AND || kind_of(survey_of(survey, term)) != PART_MIXED) {
                array_push(arena, &result.formulas, term);
                array_push(arena, &result.origins, i);
            } else if (map_add(&opened, term->id)) {
                for (uint32_t k = term->count; k-- > 0;) array_push(arena, &stack, term->args[k]);
            }
        }
    }
    return result;
}

void parts_split(Part *parts, Solver *solver, const Terms *assertions) {
    Arena *arena = &solver->work.lasting;
    bool strict = solver->options.strict_bounds, splits = solver->options.fallback;
    Survey survey = survey_new(arena, solver->store);
    Conjuncts conjuncts = conjuncts_of(&survey, assertions, splits);
    const Terms *formulas = &conjuncts.formulas;
    PartKind *kinds = arena_new(arena, PartKind, formulas->count);
    unsigned contents = 0;
    for (uint32_t i = 0; splits && i < formulas->count; i++) {
        contents |= survey_of(&survey, formulas->items[i]);
        kinds[i] = PART_EITHER;
    }
    if (kind_of(contents) != PART_EITHER) classify(&survey, formulas, strict, kinds);
    for (int kind = 0; kind < PART_KINDS; kind++)
        parts[kind] = (Part){.decision = {.solver = solver, .strict = strict}};
    for (uint32_t i = 0; i < formulas->count; i++) {
        Part *part = &parts[kinds[i]];
        array_push(arena, &part->decision.assertions, formulas->items[i]);
        array_push(arena, &part->indices, conjuncts.origins.items[i]);
        if (splits) part->contents |= survey_of(&survey, formulas->items[i]);
        if (part->contents & HAS_RECURSION) part->bodies = survey.bodies;
    }
}
