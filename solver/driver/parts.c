#include "solver/driver/parts.h"

#include "analysis/term/walk.h"
#include "solver/engines/z3/survey.h"
#include "solver/transform/components.h"

enum { NEEDS_Z3 = HAS_FOREIGN | HAS_NONLINEAR | HAS_RECURSION };

static Form form_of(unsigned contents) {
    if (contents & NEEDS_Z3) return contents & HAS_TEXT ? FORM_MIXED : FORM_FOREIGN;
    return contents & HAS_STUBBORN ? FORM_OURS : FORM_EITHER;
}

// Formulas that stand for what assertions share unseen. Each is NULL if there is nothing to share.
typedef struct {
    const Term *recursion; // the symbols in recursive functions
    const Term *reads;     // the values of reads out of range
    const Term *quotients; // those of divisions by zero
} Links;

static const Term *link(Survey *survey, const Term *assertion, const Term *shared, bool shares) {
    if (!shared || !shares) return assertion;
    return term_make(survey->expander.store, OP_AND, &sort_bool, TERMS(assertion, shared));
}

static const Term *with_links(Survey *survey, const Term *assertion, Links links) {
    unsigned contents = survey_of(survey, assertion);
    assertion = link(survey, assertion, links.recursion, contents & HAS_RECURSION);
    assertion = link(survey, assertion, links.quotients, contents & HAS_QUOTIENT);
    return link(survey, assertion, links.reads, assertion->flags & TERM_HAS_READ);
}

// For each formula, the form of all that it is connected with.
static Form *classify(Survey *survey, const Terms *formulas, bool strict) {
    Form *forms = arena_new(survey->arena, Form, formulas->count);
    unsigned contents = 0;
    for (uint32_t i = 0; i < formulas->count; i++) {
        contents |= survey_of(survey, formulas->items[i]);
        forms[i] = FORM_EITHER;
    }
    if (form_of(contents) == FORM_EITHER) return forms;
    TermStore *store = survey->expander.store;
    const Terms *bodies = &survey->bodies;
    Links links = {0};
    if (bodies->count)
        links.recursion = term_make(store, OP_AND, &sort_bool, bodies->items, bodies->count);
    if (!strict) links.reads = term_fresh(store, "reads", &sort_bool);
    links.quotients = term_fresh(store, "quotients", &sort_bool);
    Terms linked = {0};
    array_each (formula, formulas)
        array_push(survey->arena, &linked, with_links(survey, *formula, links));
    Components components = components_of(survey->arena, &linked);
    Map form_by_id = {.arena = survey->arena};
    array_each (component, &components) {
        contents = 0;
        array_each (formula, component) contents |= survey_of(survey, *formula);
        array_each (formula, component)
            map_slot(&form_by_id, (*formula)->id)->number = form_of(contents);
    }
    for (uint32_t i = 0; i < linked.count; i++)
        forms[i] = (Form)map_find(&form_by_id, linked.items[i]->id)->number;
    return forms;
}

// A conjunction of strings and other theories is taken apart, as its conjuncts may share nothing.
static Goal conjuncts_of(Survey *survey, const Goal *goal) {
    Arena *arena = survey->arena;
    Goal result = {0};
    Terms stack = {0};
    Map opened = {.arena = arena};
    for (uint32_t i = 0; i < goal->formulas.count; i++) {
        array_push(arena, &stack, goal->formulas.items[i]);
        while (stack.count) {
            const Term *term = array_pop(&stack);
            if (term->op != OP_AND || form_of(survey_of(survey, term)) != FORM_MIXED) {
                array_push(arena, &result.formulas, term);
                array_push(arena, &result.origins, goal->origins.items[i]);
            } else if (map_add(&opened, term->id)) {
                for (uint32_t k = term->count; k-- > 0;) array_push(arena, &stack, term->args[k]);
            }
        }
    }
    return result;
}

// Makes a subgoal of the formulas of each of these sets of forms. It has their form, or
// FORM_SEVERAL.
static void split(Derivation *self, const unsigned *sets, size_t count) {
    Arena *arena = &self->solver->work.lasting;
    Survey survey =
        survey_new(arena, self->solver->store, self->solver->work.options.expansion_terms);
    Goal all = conjuncts_of(&survey, self->goal);
    const Form *forms = classify(&survey, &all.formulas, self->goal->strict);
    budget_spend(&self->solver->work.budget, survey.contents.count);
    for (const unsigned *set = sets; set < sets + count; set++) {
        Goal part = {.strict = self->goal->strict};
        for (uint32_t i = 0; i < all.formulas.count; i++) {
            if (!(forms[i] & *set)) continue;
            part.form = !part.form || part.form == forms[i] ? forms[i] : FORM_SEVERAL;
            array_push(arena, &part.formulas, all.formulas.items[i]);
            array_push(arena, &part.origins, all.origins.items[i]);
            unsigned contents = survey_of(&survey, all.formulas.items[i]);
            if (contents & HAS_RECURSION) part.bodies = survey.bodies;
            if (contents & HAS_FOREIGN) part.has_other_theories = true;
        }
        if (part.form) array_push(arena, &self->subgoals, part);
    }
}

static void split_by_theory(Derivation *self) {
    static const unsigned sets[] = {FORM_OURS, FORM_EITHER, FORM_MIXED | FORM_FOREIGN};
    split(self, sets, COUNT_OF(sets));
}

static void split_off_strings(Derivation *self) {
    static const unsigned sets[] = {~(unsigned)FORM_FOREIGN, FORM_FOREIGN};
    split(self, sets, COUNT_OF(sets));
    array_each (part, &self->subgoals)
        if (part->form != FORM_FOREIGN) part->form = FORM_NO_FALLBACK;
}

const Transformation theory_parts = {KIND_EQUIVALENT, split_by_theory, NULL};
const Transformation string_parts = {KIND_EQUIVALENT, split_off_strings, NULL};
