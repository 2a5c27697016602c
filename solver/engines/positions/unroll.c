// Memberships and numbers, spelled out up to the length that a candidate has.
#include "solver/automata/from_regex.h"
#include "solver/automata/product.h"
#include "solver/automata/shapes.h"
#include "solver/engines/positions/state.h"

// A variable for each state says that the rest of the word, from `position`, is accepted from
// there.
typedef struct {
    const Automaton *automaton;
    const Term **states; // NULL where no run can be
    uint32_t position;
} Unrolling;

static const Term *letter_within(Positions *self, const Term *letter, uint32_t low, uint32_t high) {
    Rewriter *plain = self->plain;
    if (low == high) return make_equal(plain, letter, make_number(plain, low));
    if (low == 0 && high == LETTER_MAX) return make_bool(plain, true);
    return make_in_range(plain, make_subtract(plain, letter, make_number(plain, low)),
                         make_number(plain, high - low + 1));
}

// By state: whether the rest of the word in the known solution is accepted. NULL if there is none.
static const bool *accepts_solution(Positions *self, const Unrolling *unrolling, const Term *word) {
    Workspace *work = &self->solver->work;
    Value value = solution_value(work->solution, word);
    if (value.kind != VALUE_STRING) return NULL;
    bool *accepts = arena_new(self->arena, bool, unrolling->automaton->states);
    if (unrolling->position > value.word.length) return accepts;
    Word rest = word_slice(value.word, unrolling->position, SIZE_MAX);
    automaton_coreach(work, unrolling->automaton, automaton_word(work, rest), accepts);
    return accepts;
}

static void unroll_once(Positions *self, Unrolling *unrolling, const Term *word) {
    Rewriter *plain = self->plain;
    const Automaton *automaton = unrolling->automaton;
    const Term *position = make_number(plain, unrolling->position++),
               *letter = letter_at(self, word, position);
    const Term *goes_on = make_below(plain, position, make_length(plain, word));
    const Term **next = arena_new(self->arena, const Term *, automaton->states);
    const bool *known = accepts_solution(self, unrolling, word);
    for (uint32_t state = 0; state < automaton->states; state++) {
        if (!unrolling->states[state]) continue;
        Terms moves = {0};
        Edges edges = automaton_edges(automaton, state);
        array_each (edge, &edges) {
            if (edge->low == LETTER_END) continue;
            if (!next[edge->target]) {
                next[edge->target] = term_fresh(plain->store, "state", &sort_bool);
                solution_set(plain->work->solution, next[edge->target],
                             known ? value_bool(known[edge->target]) : (Value){0});
            }
            array_push(self->round->arena, &moves,
                       make_and(plain, TERMS(letter_within(self, letter, edge->low, edge->high),
                                             next[edge->target])));
        }
        const Term *accepts = make_bool(plain, automaton_accepts_at(automaton, state));
        positions_assert(self,
                         make_implies(plain, unrolling->states[state],
                                      make_ite(plain, goes_on,
                                               make_or(plain, moves.items, moves.count), accepts)));
    }
    unrolling->states = next;
}

void unroll_membership(Positions *self, const Term *atom, bool truth, uint32_t length) {
    Unrolling *unrolling = map_get(&self->unrollings, map_pair(atom->id, truth));
    if (!unrolling) {
        const Regex *regex = rewriter_regex(self->plain, atom->args[1]);
        const Term *literal = truth ? atom : make_not(self->plain, atom);
        unrolling = arena_new(self->arena, Unrolling, 1);
        Workspace *work = &self->solver->work;
        unrolling->automaton =
            regex_language(work, truth ? regex : regex_complement(work->regexes, regex), NO_LIMIT);
        unrolling->states = arena_new(self->arena, const Term *, unrolling->automaton->states + 1);
        unrolling->states[0] = literal;
        if (!unrolling->automaton->states) positions_assert(self, make_not(self->plain, literal));
        map_put(&self->unrollings, map_pair(atom->id, truth), unrolling);
    }
    while (unrolling->position <= length) unroll_once(self, unrolling, atom->args[0]);
}

void unroll_number(Positions *self, const Term *to_int, uint32_t length) {
    Rewriter *plain = self->plain;
    const Term *word = to_int->args[0], *value = make_number(plain, 0);
    Terms digits = {0};
    for (uint32_t i = 0; i < length; i++) {
        const Term *letter = letter_at(self, word, make_number(plain, i));
        array_push(self->round->arena, &digits, letter_within(self, letter, '0', '9'));
        value = make_add(plain, TERMS(make_scaled(plain, value, integer_of(10)), letter,
                                      make_number(plain, -'0')));
    }
    const Term *is_number =
        length ? make_and(plain, digits.items, digits.count) : make_bool(plain, false);
    positions_assert(
        self,
        make_implies(
            plain, make_equal(plain, make_length(plain, word), make_number(plain, length)),
            make_equal(plain, to_int, make_ite(plain, is_number, value, make_number(plain, -1)))));
}
