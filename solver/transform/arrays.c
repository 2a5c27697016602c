// Sequence variables that are only read and measured are arrays: each read becomes a string
// variable, and reads at equal indices are equated once a model tells them apart. Automata for many
// symbolic indices would instead multiply.
#include "analysis/term/walk.h"
#include "solver/transform/transformation.h"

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
    Rewriter *plain;
    Arena *arena;
    Map by_variable;
    Array(Table *) tables;
    Terms formulas;
    uint32_t models; // that were lifted
} Arrays;

static void count_uses(Arrays *self, const Goal *goal) {
    array_each (variable, &goal->variables)
        if ((*variable)->sort == &sort_sequence)
            map_put(&self->by_variable, (*variable)->id,
                    arena_copy(self->arena, &(Table){.variable = *variable}, sizeof(Table)));
    Map seen = {.arena = &self->plain->work->scratch};
    for (uint32_t k = 0; k < goal->formulas.count && self->by_variable.count; k++) {
        TermWalk walk = term_walk(seen.arena, goal->formulas.items[k], &seen);
        for (const Term *term; (term = term_walk_next(&walk)); map_add(&seen, term->id))
            for (uint32_t i = 0; i < term->count; i++) {
                Table *table = map_get(&self->by_variable, term->args[i]->id);
                if (!table) continue;
                table->uses += term->op == OP_SEQ_NTH;
                table->used_whole |= term->op != OP_SEQ_NTH && term->op != OP_SEQ_LEN;
            }
    }
}

static void choose_tables(Arrays *self, const Goal *goal) {
    Rewriter *plain = self->plain;
    array_each (variable, &goal->variables) {
        Table *table = map_get(&self->by_variable, (*variable)->id);
        if (!table || table->used_whole || table->uses < plain->work->options.array_reads) continue;
        table->length = term_fresh(plain->store, "length", &sort_int);
        solution_define(plain->work->solution, table->length, make_length(plain, *variable));
        array_push(self->arena, &self->tables, table);
        array_push(self->arena, &self->formulas,
                   make_at_most(plain, make_number(plain, 0), table->length));
    }
}

// `term` has its operands replaced already. The result is lowered, but not in normal form.
static const Term *replace_access(Arrays *self, const Term *term) {
    Table *table = term->count ? map_get(&self->by_variable, term->args[0]->id) : NULL;
    if (!table || !table->length) return term;
    if (term->op == OP_SEQ_LEN) return table->length;
    TermStore *store = self->plain->store;
    Read read = {term->args[1], term_fresh(store, "element", &sort_string)};
    solution_define(self->plain->work->solution, read.element, term);
    array_push(self->arena, &table->reads, read);
    const Term *last =
        term_make(store, OP_SUBTRACT, &sort_int, TERMS(table->length, term_number(store, 1)));
    const Term *in_range =
        term_make(store, OP_LESS_EQUAL, &sort_bool, TERMS(term_number(store, 0), read.index, last));
    return term_make(store, OP_ITE, &sort_string,
                     TERMS(in_range, read.element, make_empty(self->plain, &sort_string)));
}

static void apply(Derivation *derivation) {
    Solver *solver = derivation->solver;
    Arena *arena = &solver->work.lasting;
    Arrays self = {&solver->plain, arena, .by_variable = {.arena = arena}};
    count_uses(&self, derivation->goal);
    choose_tables(&self, derivation->goal);
    if (!self.tables.count) return;
    Map images = {.arena = &solver->work.scratch};
    Terms args = {0};
    array_each (formula, &derivation->goal->formulas) {
        TermWalk walk = term_walk(images.arena, *formula, &images);
        for (const Term *term; (term = term_walk_next(&walk));)
            map_put(&images, term->id,
                    replace_access(
                        &self, term_map_args(solver->store, term, &images, images.arena, &args)));
        array_push(arena, &self.formulas, map_get(&images, (*formula)->id));
    }
    derivation->state = arena_copy(arena, &self, sizeof self);
    derivation_add(derivation, FORM_LOWERED, self.formulas);
}

static const Term *relation(const Arrays *self, Op op, const Term *a, const Term *b) {
    return term_make(self->plain->store, op, &sort_bool, TERMS(a, b));
}

// Gives the variable its sequence, and adds a lemma for each read that does not fit into it.
static bool assemble(Derivation *derivation, Evaluator *evaluator, const Table *table,
                     Model *model) {
    const Arrays *self = derivation->state;
    int64_t length = evaluator_value(evaluator, table->length).integer.small;
    if (length > self->plain->work->options.array_length) return false;
    Word *items = arena_new(self->arena, Word, length);
    Map last = {.arena = &self->plain->work->scratch}; // the latest read at each index
    array_each (read, &table->reads) {
        Value index = evaluator_value(evaluator, read->index);
        Value element = evaluator_value(evaluator, read->element);
        if (!index.kind || !element.kind) return false;
        int64_t at = index.integer.small;
        if (at < 0 || at >= length) continue;
        const Read *other = map_get(&last, (uint64_t)at);
        if (other && !word_equal(element.word, items[at]))
            array_push(self->arena, &derivation->lemmas,
                       relation(self, OP_IMPLIES,
                                relation(self, OP_EQUAL, read->index, other->index),
                                relation(self, OP_EQUAL, read->element, other->element)));
        items[at] = element.word;
        map_put(&last, (uint64_t)at, read);
    }
    model_set(model, table->variable->symbol, value_sequence((Sequence){items, (size_t)length}));
    return true;
}

// Lemmas separate indices pair by pair. Where they are free, putting them in order does it at once.
static void wish_distinct_indices(Derivation *derivation, const Table *table) {
    const Arrays *self = derivation->state;
    const Term *previous = NULL;
    array_each (read, &table->reads) {
        if (previous && read->index->op == OP_INTEGER) continue;
        if (previous)
            array_push(self->arena, &derivation->wishes,
                       relation(self, OP_LESS, previous, read->index));
        previous = read->index;
    }
}

static bool lift(Derivation *derivation, Model *model) {
    Arrays *self = derivation->state;
    Evaluator evaluator = solver_evaluator(derivation->solver, self->arena, model, false);
    array_each (table, &self->tables) {
        if (!assemble(derivation, &evaluator, *table, model)) return false;
        if (!self->models) wish_distinct_indices(derivation, *table);
    }
    self->models++;
    return true;
}

const Transformation array_reads = {KIND_RELAXING, apply, lift};
