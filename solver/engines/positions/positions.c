#include "solver/engines/positions/positions.h"

#include "analysis/term/walk.h"
#include "solver/engines/positions/engine.h"
#include "solver/operators/axioms.h"

enum { FIRST_LENGTH_BOUND = 4, LAST_LENGTH_BOUND = 1 << 20 };

// Calls `visit` on each subterm until it says no.
static bool all_subterms(Solver *solver, const Terms *formulas, bool (*visit)(void *, const Term *),
                         void *context) {
    ArenaMark mark = arena_mark(&solver->work.scratch);
    Map seen = {.arena = &solver->work.scratch};
    bool all = true;
    array_each (formula, formulas) {
        TermWalk walk = term_walk(seen.arena, *formula, &seen);
        for (const Term *term; all && (term = term_walk_next(&walk)); map_add(&seen, term->id))
            all = visit(context, term);
    }
    arena_release(&solver->work.scratch, mark);
    return all;
}

static bool is_supported(void *solver, const Term *term) {
    if (term->sort == &sort_sequence || (term->op == OP_APPLY && term->count)) return false;
    for (uint32_t i = 0; i < term->count && term->sort != &sort_regex; i++)
        if (term->args[i]->sort == &sort_regex &&
            !rewriter_regex(&((Solver *)solver)->plain, term->args[i]))
            return false;
    return term->sort != &sort_string || term->op == OP_STRING || !term_is_ground(term);
}

bool positions_apply(Solver *solver, const Terms *formulas) {
    return all_subterms(solver, formulas, is_supported, solver);
}

static bool note_letters(void *used, const Term *term) {
    for (size_t i = 0; term->op == OP_STRING && i < term->word.length; i++)
        map_add(used, term->word.letters[i]);
    return true;
}

// The most readable letter that is not in `used`, which then has it.
static uint32_t unused_letter(Map *used) {
    for (uint32_t rank = 0; rank + 1 < LETTER_RANKS; rank++)
        for (uint32_t letter = ' '; letter <= '~'; letter++)
            if (letter_rank(letter) == rank && map_add(used, letter)) return letter;
    uint32_t letter = '~' + 1;
    while (letter < LETTER_MAX && !map_add(used, letter)) letter++;
    return letter;
}

// With `polish`, the unreadable letters that only Z3 chose are exchanged for readable ones.
static bool try_candidate(Positions *self, Problem *problem, Map *in_literals, bool polish) {
    Arena *arena = self->round->arena;
    Model model = model_new(arena);
    Map used = {.arena = arena}, exchanged = {.arena = arena};
    for (uint32_t letter = ' '; polish && letter <= '~'; letter++)
        if (map_find(in_literals, letter) || letter == self->filler) map_add(&used, letter);
    array_each (variable, &problem->variables) {
        if ((*variable)->sort != &sort_string) {
            model_set(&model, (*variable)->symbol, candidate_value(self, *variable));
            continue;
        }
        Word word = word_copy(arena, candidate_word(self, *variable));
        for (uint32_t *letter = (uint32_t *)word.letters;
             polish && letter < word.letters + word.length; letter++) {
            if (letter_rank(*letter) + 1 < LETTER_RANKS || map_find(in_literals, *letter)) continue;
            MapValue *other = map_slot(&exchanged, *letter);
            if (!other->number) other->number = unused_letter(&used);
            *letter = (uint32_t)other->number;
        }
        model_set(&model, (*variable)->symbol, value_string(word));
    }
    if (!solver_satisfies(self->solver, &model, &problem->formulas)) return false;
    problem->verdict = problem_accept(problem, &model);
    return true;
}

// Short words are tried first. Unsat counts only without the bound.
static Verdict check(Positions *self, int64_t *bound) {
    for (bool possible = false;; *bound *= 2) {
        Z3_ast flag = smt_local(self->smt, z3.boolean);
        array_each (base, &self->bases)
            if (term_is_variable((*base)->term))
                smt_assert(
                    self->smt,
                    Z3(mk_implies, flag,
                       Z3(mk_le, smt_translate(self->smt, make_length(self->plain, (*base)->term)),
                          smt_number(*bound))));
        Verdict verdict = smt_check(self->smt, &flag, 1);
        smt_assert(self->smt, Z3(mk_not, flag));
        if (verdict != VERDICT_UNSAT) return verdict;
        if (!possible) verdict = smt_check(self->smt, NULL, 0);
        if (!possible && verdict != VERDICT_SAT) return verdict;
        if (*bound > LAST_LENGTH_BOUND) return VERDICT_UNKNOWN;
        possible = true;
    }
}

static void refine(Positions *self) {
    for (uint32_t i = 0, count = self->smt->opaque.count; i < count; i++)
        lemmas_refine(self, self->smt->opaque.items[i]);
    for (uint32_t i = 0; i < self->round->bases; i++)
        lemmas_refine_base(self, self->bases.items[i]);
}

void search_by_positions(void *context) {
    Problem *problem = context;
    Solver *solver = problem->solver;
    Arena *arena = &solver->work.branch;
    Map empty = {.arena = arena}, in_literals = empty;
    Round round = {0};
    Positions self = {
        solver, &solver->plain, smt_open(solver), arena, {0}, empty, empty, empty, empty,
        empty,  empty,          .round = &round};
    if (!self.smt) return;
    all_subterms(solver, &problem->formulas, note_letters, &in_literals);
    self.filler = unused_letter(&in_literals);
    ArenaMark mark = arena_mark(&solver->work.scratch);
    array_each (formula, &problem->formulas) positions_assert(&self, *formula);
    int64_t bound = FIRST_LENGTH_BOUND;
    for (uint32_t defined = 0, axioms = 0; round.lemmas; solver->counters[COUNTER_REFINEMENTS]++) {
        for (; defined < self.smt->opaque.count; defined++) {
            lemmas_define(&self, self.smt->opaque.items[defined]);
            axioms_assert(self.smt, &axioms);
        }
        arena_release(&solver->work.scratch, mark);
        Verdict verdict = check(&self, &bound);
        if (verdict == VERDICT_UNSAT) problem->verdict = verdict;
        round = (Round){&solver->work.scratch,
                        {.arena = &solver->work.scratch},
                        {.arena = &solver->work.scratch},
                        .bases = self.bases.count};
        if (verdict != VERDICT_SAT || !candidate_build(&self)) return;
        if (try_candidate(&self, problem, &in_literals, false)) {
            try_candidate(&self, problem, &in_literals, true);
            return;
        }
        refine(&self);
    }
}
