#include "solver/transform/definitions.h"

#include "analysis/term/walk.h"

typedef struct {
    Definition definition;
    uint32_t conjunct;
} Candidate;

enum { UNSEEN, OPEN, CLOSED };

typedef struct {
    Rewriter *rewriter;
    Map candidates; // by variable
    Map marks;
    Array(TermWalkFrame) stack;
    Array(const Candidate *) ordered;
} Extraction;

static bool is_free(const Extraction *self, const Term *term) {
    return term_is_variable(term) && !map_find(&self->candidates, term->id);
}

static Definition definition_in(const Extraction *self, const Term *conjunct) {
    const Term *atom = conjunct->op == OP_NOT ? conjunct->args[0] : conjunct;
    if (is_free(self, atom)) return (Definition){atom, make_bool(self->rewriter, atom == conjunct)};
    Definition definition = {0};
    if (conjunct->op == OP_LESS_EQUAL && conjunct->args[1]->integer.small == 0) {
        const Term *measure = conjunct->args[0];
        if ((measure->op == OP_STR_LEN || measure->op == OP_SEQ_LEN) &&
            is_free(self, measure->args[0]))
            return (Definition){measure->args[0],
                                make_empty(self->rewriter, measure->args[0]->sort)};
    }
    if (conjunct->op != OP_EQUAL) return definition;
    const Term *a = conjunct->args[0], *b = conjunct->args[1];
    if (a->sort == &sort_int)
        definition.value =
            solve_for_variable(self->rewriter, conjunct, &self->candidates, &definition.variable);
    else if (is_free(self, a) || is_free(self, b))
        definition = is_free(self, b) ? (Definition){b, a} : (Definition){a, b};
    return definition;
}

// Ground values go first, and equalities of two variables last: those can take either direction.
static int rank_of(const Term *conjunct) {
    if (conjunct->op != OP_EQUAL) return 0;
    const Term *a = conjunct->args[0], *b = conjunct->args[1];
    if (term_is_variable(a) && term_is_ground(b)) return 0;
    return term_is_variable(a) && term_is_variable(b) ? 2 : 1;
}

// Gives up the innermost definition on the stack, which lies on the cycle just found.
static void break_cycle(Extraction *self) {
    while (!term_is_variable(array_last(&self->stack).term))
        map_slot(&self->marks, array_pop(&self->stack).term->id)->number = UNSEEN;
    map_slot(&self->marks, array_pop(&self->stack).term->id)->number = CLOSED;
}

static void enter(Extraction *self, const Term *term) {
    if (term_is_ground(term)) return;
    MapValue *mark = map_slot(&self->marks, term->id);
    if (mark->number == OPEN) {
        break_cycle(self);
    } else if (mark->number == UNSEEN) {
        mark->number = OPEN;
        array_push(self->marks.arena, &self->stack, (TermWalkFrame){term, 0});
    }
}

static void visit(Extraction *self, const Term *variable) {
    for (enter(self, variable); self->stack.count;) {
        TermWalkFrame *top = &array_last(&self->stack);
        const Candidate *candidate = map_get(&self->candidates, top->term->id);
        budget_spend(&self->rewriter->work->budget, 1);
        if (top->next < (candidate ? 1 : top->term->count)) {
            top->next++;
            enter(self, candidate ? candidate->definition.value : top->term->args[top->next - 1]);
            continue;
        }
        if (candidate) array_push(self->marks.arena, &self->ordered, candidate);
        map_slot(&self->marks, array_pop(&self->stack).term->id)->number = CLOSED;
    }
}

Definitions definitions_extract(Rewriter *rewriter, Terms *conjuncts) {
    Arena *arena = rewriter->arena;
    Extraction self = {rewriter, {.arena = arena}, .marks = {.arena = arena}};
    Terms variables = {0};
    for (int rank = 0; rank < 3; rank++)
        for (uint32_t i = 0; i < conjuncts->count; i++) {
            if (rank_of(conjuncts->items[i]) != rank) continue;
            Candidate candidate = {definition_in(&self, conjuncts->items[i]), i};
            if (!candidate.definition.value) continue;
            array_push(arena, &variables, candidate.definition.variable);
            map_put(&self.candidates, candidate.definition.variable->id,
                    arena_copy(arena, &candidate, sizeof candidate));
        }
    array_each (variable, &variables) visit(&self, *variable);

    Definitions definitions = {0};
    array_each (candidate, &self.ordered) {
        array_push(arena, &definitions, (*candidate)->definition);
        conjuncts->items[(*candidate)->conjunct] = NULL;
    }
    uint32_t kept = 0;
    array_each (conjunct, conjuncts)
        if (*conjunct) conjuncts->items[kept++] = *conjunct;
    conjuncts->count = kept;
    return definitions;
}
