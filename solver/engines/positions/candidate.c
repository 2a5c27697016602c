// Reads words from Z3's model. A letter that no lemma mentions is free: it takes the letter that
// the true equations tie it to, or else the filler, which cannot complete a forbidden pattern.
#include "solver/engines/positions/state.h"

Value candidate_value(Positions *self, const Term *term) {
    Round *round = self->round;
    if (term->op == OP_INTEGER) return value_int(term->integer);
    const Value *known = map_get(&round->values, term->id);
    if (known) return *known;
    Value value = smt_value(self->smt, round->arena, term);
    map_put(&round->values, term->id, arena_copy(round->arena, &value, sizeof value));
    return value;
}

int64_t candidate_number(Positions *self, const Term *term) {
    return candidate_value(self, term).integer.small;
}

static int64_t length_of(Positions *self, const Term *word) {
    return candidate_number(self, make_length(self->plain, word));
}

// A stretch of a word that lies in one literal or base.
typedef struct {
    const Term *source;
    int64_t start, length;
    const Term *shift; // with `symbolic`: the position in the source minus that in the word
} Stretch;

static Stretch locate(Positions *self, const Term *word, int64_t position, bool symbolic) {
    Rewriter *plain = self->plain;
    Stretch at = {word, position, INT64_MAX, make_number(plain, 0)};
    for (;;) {
        const Term *term = at.source;
        int64_t rest = length_of(self, term) - at.start;
        if (rest < at.length) at.length = rest;
        budget_spend(&self->solver->work.budget, 1);
        if (term->op == OP_ITE) {
            at.source = term->args[candidate_value(self, term->args[0]).truth ? 1 : 2];
        } else if (is_unfolded(term)) {
            at.source = positions_unfold(self, term);
        } else if (term->op == OP_STR_SUBSTR) {
            at.source = term->args[0];
            at.start += candidate_number(self, term->args[1]);
            if (symbolic) at.shift = make_add(plain, TERMS(at.shift, term->args[1]));
        } else if (term->op == OP_STR_CONCAT) {
            uint32_t i = 0;
            for (; i + 1 < term->count && at.start >= length_of(self, term->args[i]); i++) {
                at.start -= length_of(self, term->args[i]);
                if (symbolic)
                    at.shift = make_subtract(plain, at.shift, make_length(plain, term->args[i]));
            }
            at.source = term->args[i];
        } else {
            return at;
        }
        // Only a length that is too deep to be pushed inward can be out of step like this.
        if (at.start < 0 || at.start >= length_of(self, at.source)) budget_stop(STOP_MEMORY);
    }
}

static uint32_t root_of(Round *round, uint32_t index) {
    Cell *cells = round->cells.items;
    while (cells[index].parent != index)
        index = cells[index].parent = cells[cells[index].parent].parent;
    return index;
}

static uint32_t add_cell(Round *round, uint32_t letter) {
    array_push(round->arena, &round->cells, (Cell){round->cells.count, letter, NULL});
    return round->cells.count - 1;
}

static Ids cells_of(Positions *self, const Term *word) {
    Round *round = self->round;
    Ids cells = {0};
    if (length_of(self, word) > self->options->most_letters) budget_stop(STOP_MEMORY);
    while (cells.count < length_of(self, word)) {
        Stretch stretch = locate(self, word, cells.count, false);
        const Base *base = map_get(&self->bases_by_term, stretch.source->id);
        budget_spend(&self->solver->work.budget, (uint64_t)stretch.length);
        for (int64_t i = stretch.start; i < stretch.start + stretch.length; i++)
            array_push(round->arena, &cells,
                       base ? base->first_cell + (uint32_t)i
                            : add_cell(round, stretch.source->word.letters[i]));
    }
    return cells;
}

static void tie(Positions *self, const Term *equation) {
    Round *round = self->round;
    Ids left = cells_of(self, equation->args[0]), right = cells_of(self, equation->args[1]);
    for (uint32_t i = 0; i < left.count && i < right.count; i++) {
        uint32_t a = root_of(round, left.items[i]), b = root_of(round, right.items[i]);
        if (round->cells.items[a].letter == NO_LETTER)
            round->cells.items[a].parent = b;
        else if (round->cells.items[b].letter == NO_LETTER)
            round->cells.items[b].parent = a;
    }
}

bool candidate_build(Positions *self) {
    Round *round = self->round;
    array_each (entry, &self->bases) {
        Base *base = *entry;
        int64_t length = length_of(self, base->term);
        if (length > self->options->most_letters - (int64_t)round->cells.count) return false;
        base->first_cell = round->cells.count;
        base->length = (uint32_t)length;
        while (length-- > 0) add_cell(round, NO_LETTER);
        array_each (position, &base->positions) {
            int64_t index = candidate_number(self, *position);
            if (index < 0 || index >= base->length) continue;
            Cell *cell = &round->cells.items[base->first_cell + index];
            if (cell->position) continue;
            cell->position = *position;
            cell->letter = (uint32_t)candidate_number(self, letter_at(self, base->term, *position));
        }
    }
    for (uint32_t i = 0; i < self->smt->opaque.count; i++) {
        const Term *atom = self->smt->opaque.items[i];
        if (atom->op == OP_EQUAL && candidate_value(self, atom).truth) tie(self, atom);
    }
    return true;
}

Word candidate_word(Positions *self, const Term *word) {
    Round *round = self->round;
    if (word->op == OP_STRING) return word->word;
    const Word *known = map_get(&round->words, word->id);
    if (known) return *known;
    Ids cells = cells_of(self, word);
    array_each (cell, &cells) {
        uint32_t letter = round->cells.items[root_of(round, *cell)].letter;
        *cell = letter == NO_LETTER ? self->filler : letter;
    }
    Word result = {cells.items, cells.count};
    map_put(&round->words, word->id, arena_copy(round->arena, &result, sizeof result));
    return result;
}

const Term *candidate_origin(Positions *self, const Term *word, uint32_t position) {
    Stretch stretch = locate(self, word, position, true);
    const Base *base = map_get(&self->bases_by_term, stretch.source->id);
    const Term *source = base ? self->round->cells.items[base->first_cell + stretch.start].position
                              : make_number(self->plain, stretch.start);
    return source ? make_subtract(self->plain, source, stretch.shift) : NULL;
}
