#include "solver/engines/positions/positions.h"

#include "analysis/term/walk.h"
#include "solver/engines/positions/state.h"
#include "solver/operators/axioms.h"

typedef struct {
    Engine engine;
    Positions positions;
    Round round;
    Map in_literals;          // the letters that literals have
    uint32_t defined, axioms; // how many of the opaque terms have theirs
    int64_t bound;            // on the length of each variable
    bool checking;            // whether it only waits for Z3, which is safe to interrupt
} Search;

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

static bool applies(Solver *solver, const Goal *goal) {
    return all_subterms(solver, &goal->formulas, is_supported, solver);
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
static bool try_candidate(Search *search, bool polish, Outcome *outcome) {
    Positions *self = &search->positions;
    const Goal *goal = search->engine.goal;
    const Map *in_literals = &search->in_literals;
    Arena *arena = self->round->arena;
    Model model = model_new(arena);
    Map used = {.arena = arena}, exchanged = {.arena = arena};
    for (uint32_t letter = ' '; polish && letter <= '~'; letter++)
        if (map_find(in_literals, letter) || letter == self->filler) map_add(&used, letter);
    array_each (variable, &goal->variables) {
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
    if (!solver_satisfies(self->solver, &model, &goal->formulas)) return false;
    *outcome = engine_accept(&search->engine, &model);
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
        if (*bound > self->options->most_letters) return VERDICT_UNKNOWN;
        possible = true;
    }
}

static void refine(Positions *self) {
    for (uint32_t i = 0, count = self->smt->opaque.count; i < count; i++)
        lemmas_refine(self, self->smt->opaque.items[i]);
    for (uint32_t i = 0; i < self->round->bases; i++)
        lemmas_refine_base(self, self->bases.items[i]);
}

static const Term *letter_of_operand(Letters *letters, const Term *word, const Term *position) {
    return letter_at((Positions *)letters, word, position);
}

static void close_solver(Engine *engine) {
    smt_close(((Search *)engine)->positions.smt);
    ((Search *)engine)->positions.smt = NULL;
}

static void start(Search *self) {
    Engine engine = self->engine;
    Solver *solver = engine.solver;
    Workspace *work = &solver->work;
    close_solver(&self->engine);
    arena_release(&work->branch, (ArenaMark){0});
    Map empty = {.arena = &work->branch};
    *self = (Search){engine, .in_literals = empty, .bound = work->options.first_length};
    Positions *positions = &self->positions;
    *positions = (Positions){{&solver->plain, letter_of_operand},
                             solver,
                             &work->options,
                             &solver->plain,
                             .arena = &work->branch,
                             .round = &self->round};
    positions->bases_by_term = positions->letters = positions->prepared = positions->unrollings =
        positions->instances = positions->asserted = empty;
    smt_open(work, SMT_FUNCTIONS, &positions->smt);
    all_subterms(solver, &engine.goal->formulas, note_letters, &self->in_literals);
    positions->filler = unused_letter(&self->in_literals);
    array_each (formula, &engine.goal->formulas) positions_assert(positions, *formula);
    array_each (lemma, &engine.goal->lemmas) positions_assert(positions, *lemma);
}

// Asks Z3 for a candidate, and adds the lemmas that it breaks.
static Outcome run_round(Search *self) {
    Positions *positions = &self->positions;
    Workspace *work = &positions->solver->work;
    for (; self->defined < positions->smt->opaque.count; self->defined++) {
        lemmas_define(positions, positions->smt->opaque.items[self->defined]);
        axioms_assert(positions->plain, positions->smt, &self->axioms);
    }
    self->checking = true;
    Verdict verdict = check(positions, &self->bound);
    self->checking = false;
    if (verdict == VERDICT_UNSAT) return (Outcome){.kind = OUTCOME_UNSAT};
    Map empty = {.arena = &work->scratch};
    self->round = (Round){&work->scratch, empty, empty, .bases = positions->bases.count};
    Outcome outcome = engine_give_up(&self->engine);
    if (verdict != VERDICT_SAT || !candidate_build(positions)) return outcome;
    if (try_candidate(self, false, &outcome)) {
        try_candidate(self, true, &outcome);
        return outcome;
    }
    refine(positions);
    work->counters[COUNTER_REFINEMENTS]++;
    return self->round.lemmas ? (Outcome){.kind = OUTCOME_PAUSED} : outcome;
}

// Lemmas that were half made cannot be taken back, so an interruption there starts it anew.
static Outcome step(Engine *engine) {
    Search *self = (Search *)engine;
    Arena *scratch = &engine->solver->work.scratch;
    ArenaMark mark = arena_mark(scratch);
    if (!self->positions.smt || (engine->interrupted && !self->checking)) start(self);
    for (;; arena_release(scratch, mark)) {
        Outcome outcome = run_round(self);
        if (outcome.kind != OUTCOME_PAUSED || engine_should_pause(engine)) return outcome;
    }
}

const EngineKind positions_engine = {sizeof(Search), true, applies, step, close_solver};
