#include "solver/transform/elements.h"

#include "analysis/term/walk.h"
#include "solver/driver/schedule.h"

enum { FEWEST_READS = 3, LONGEST_SEQUENCE = 1 << 24 };

static const double SECONDS_FOR_DISTINCT = 2;

typedef struct {
    const Term *index, *element;
} Read;

typedef struct {
    const Term *variable, *length;
    uint32_t uses;
    bool used_whole;
    Array(Read) reads;
} Table;

typedef struct {
    Problem *problem;
    Rewriter *plain;
    Arena *arena;
    Map by_variable;
    Array(Table *) tables;
    Terms formulas;
    Model model;
    Verdict verdict;
} Elements;

static void find_tables(Elements *self) {
    array_each (variable, &self->problem->variables)
        if ((*variable)->sort == &sort_sequence)
            map_put(&self->by_variable, (*variable)->id,
                    arena_copy(self->arena, &(Table){.variable = *variable}, sizeof(Table)));
    Map seen = {.arena = self->arena};
    for (uint32_t k = 0; k < self->problem->formulas.count && self->by_variable.count; k++) {
        TermWalk walk = term_walk(self->arena, self->problem->formulas.items[k], &seen);
        for (const Term *term; (term = term_walk_next(&walk)); map_add(&seen, term->id))
            for (uint32_t i = 0; i < term->count; i++) {
                Table *table = map_get(&self->by_variable, term->args[i]->id);
                if (!table) continue;
                table->uses += term->op == OP_SEQ_NTH;
                table->used_whole |= term->op != OP_SEQ_NTH && term->op != OP_SEQ_LEN;
            }
    }
    array_each (variable, &self->problem->variables) {
        Table *table = map_get(&self->by_variable, (*variable)->id);
        if (!table || table->used_whole || table->uses < FEWEST_READS) continue;
        table->length = term_fresh(self->plain->store, "length", &sort_int);
        array_push(self->arena, &self->tables, table);
        array_push(self->arena, &self->formulas,
                   make_at_most(self->plain, make_number(self->plain, 0), table->length));
    }
}

// `term` has its operands replaced already.
static const Term *replace_access(Elements *self, const Term *term) {
    Table *table = term->count ? map_get(&self->by_variable, term->args[0]->id) : NULL;
    if (!table || !table->length) return term;
    if (term->op == OP_SEQ_LEN) return table->length;
    Read read = {term->args[1], term_fresh(self->plain->store, "element", &sort_string)};
    array_push(self->arena, &table->reads, read);
    return make_ite(self->plain, make_in_range(self->plain, read.index, table->length),
                    read.element, make_empty(self->plain, &sort_string));
}

static void replace_accesses(Elements *self) {
    Map images = {.arena = self->arena};
    Terms args = {0};
    array_each (formula, &self->problem->formulas) {
        TermWalk walk = term_walk(self->arena, *formula, &images);
        for (const Term *term; (term = term_walk_next(&walk));)
            map_put(&images, term->id,
                    replace_access(self, term_map_args(self->plain->store, term, &images,
                                                       self->arena, &args)));
        array_push(self->arena, &self->formulas, map_get(&images, (*formula)->id));
    }
}

static void decide_formulas(void *context) {
    Elements *self = context;
    self->model = model_new(self->arena);
    self->verdict =
        schedule_decide(self->problem->solver, &self->formulas, &self->model, self->problem->depth);
}

// Gives the variable its sequence, and adds a lemma for each read that does not fit into it.
static void assemble(Elements *self, Evaluator *evaluator, const Table *table) {
    Rewriter *plain = self->plain;
    int64_t length = evaluator_value(evaluator, table->length).integer.small;
    if (length > LONGEST_SEQUENCE) {
        self->verdict = VERDICT_UNKNOWN;
        return;
    }
    Word *items = arena_new(self->arena, Word, length);
    Map last = {.arena = self->arena}; // the latest read at each index
    array_each (read, &table->reads) {
        int64_t index = evaluator_value(evaluator, read->index).integer.small;
        if (index < 0 || index >= length) continue;
        Word word = evaluator_value(evaluator, read->element).word;
        const Read *other = map_get(&last, (uint64_t)index);
        if (other && !word_equal(word, items[index]))
            array_push(self->arena, &self->formulas,
                       make_implies(plain, make_equal(plain, read->index, other->index),
                                    make_equal(plain, read->element, other->element)));
        items[index] = word;
        map_put(&last, (uint64_t)index, read);
    }
    model_set(&self->model, table->variable->symbol,
              value_sequence((Sequence){items, (size_t)length}));
}

// Lemmas separate indices pair by pair. Where they are free, putting them in order does it at once.
static void wish_distinct_indices(Elements *self) {
    uint32_t count = self->formulas.count;
    array_each (table, &self->tables) {
        const Term *previous = NULL;
        array_each (read, &(*table)->reads) {
            if (!previous || read->index->op != OP_INTEGER) {
                if (previous)
                    array_push(self->arena, &self->formulas,
                               make_below(self->plain, previous, read->index));
                previous = read->index;
            }
        }
    }
    self->verdict = VERDICT_UNKNOWN;
    solver_run(self->problem->solver, (Share){.seconds = SECONDS_FOR_DISTINCT}, decide_formulas,
               self);
    self->formulas.count = count;
}

void elements_decide(Problem *problem) {
    Solver *solver = problem->solver;
    Elements self = {problem, &solver->plain, &solver->work.lasting,
                     .by_variable = {.arena = &solver->work.lasting}};
    find_tables(&self);
    if (!self.tables.count) return;
    replace_accesses(&self);
    for (uint32_t round = 0, count = 0; count < self.formulas.count; round++) {
        if (round == 1) wish_distinct_indices(&self);
        if (round != 1 || self.verdict != VERDICT_SAT) decide_formulas(&self);
        if (self.verdict != VERDICT_SAT) break;
        count = self.formulas.count;
        Evaluator evaluator = solver_evaluator(solver, self.arena, &self.model, false);
        array_each (table, &self.tables) assemble(&self, &evaluator, *table);
        if (self.verdict != VERDICT_SAT) break;
    }
    problem->verdict =
        self.verdict == VERDICT_SAT ? problem_accept(problem, &self.model) : self.verdict;
}
