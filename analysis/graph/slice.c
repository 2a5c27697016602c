#include "analysis/graph/slice.h"

static uint32_t look_up(const Ids *table, const Term *term) {
    return term->id < table->count ? table->items[term->id] : 0;
}

static void push_args(FactIndex *self, const Term *term) {
    for (uint32_t i = 0; i < term->count; i++)
        if (term_has_variable(term->args[i])) array_push(NULL, &self->stack, term->args[i]);
}

static void mark_terms(FactIndex *self, const Term *root, uint32_t fact) {
    table_cover(&self->first_fact, root->id);
    array_push(NULL, &self->stack, root);
    while (self->stack.count) {
        const Term *term = array_pop(&self->stack);
        if (self->first_fact.items[term->id]) continue;
        self->first_fact.items[term->id] = fact + 1;
        array_push(NULL, &self->marked, term->id);
        push_args(self, term);
    }
}

static void add_side(FactIndex *self, const Term *side, uint32_t fact) {
    if (!term_is_variable(side)) return;
    table_cover(&self->last_side, side->id);
    array_push(NULL, &self->sides, (Side){fact, side->id, self->last_side.items[side->id]});
    self->last_side.items[side->id] = self->sides.count;
}

// Returns whether the fact is plain.
static bool mark_sides(FactIndex *self, const Fact *fact, uint32_t position) {
    if (fact->kind != FACT_EQUAL && fact->kind != FACT_TRANSDUCER) return false;
    const Term *left = fact->left, *right = fact->right;
    if (!term_is_text(left) || !term_has_variable(left)) return true;
    if (fact->kind == FACT_EQUAL && !term_has_variable(right)) return true;
    bool is_alias = fact_equates_variables(fact);
    bool swap = fact->kind == FACT_EQUAL && term_is_variable(right) &&
                (!is_alias || look_up(&self->first_fact, left));
    const Term *defined = swap ? right : left;
    mark_terms(self, swap ? left : right, position);
    bool is_fresh = term_is_variable(defined) && !look_up(&self->first_fact, defined);
    mark_terms(self, defined, position);
    return is_fresh && (!is_alias || fact->arm == &arm_always);
}

void fact_index_extend(FactIndex *self, const Fact *facts, uint32_t height) {
    for (; self->height < height; self->height++) {
        const Fact *fact = &facts[self->height];
        if (!mark_sides(self, fact, self->height)) array_push(NULL, &self->intricate, self->height);
        if (fact->kind != FACT_EQUAL && fact->kind != FACT_TRANSDUCER) continue;
        add_side(self, fact->left, self->height);
        if (fact->kind == FACT_EQUAL) add_side(self, fact->right, self->height);
    }
}

void fact_index_truncate(FactIndex *self, uint32_t height) {
    while (self->marked.count && self->first_fact.items[array_last(&self->marked)] > height)
        self->first_fact.items[array_pop(&self->marked)] = 0;
    while (self->sides.count && array_last(&self->sides).fact >= height) {
        Side last = array_pop(&self->sides);
        self->last_side.items[last.variable] = last.previous;
    }
    while (self->intricate.count && array_last(&self->intricate) >= height) self->intricate.count--;
    if (self->height > height) self->height = height;
}

void fact_index_free(FactIndex *self) {
    array_free(&self->first_fact);
    array_free(&self->marked);
    array_free(&self->last_side);
    array_free(&self->sides);
    array_free(&self->intricate);
    array_free(&self->stack);
}

Doubts fact_index_doubts(const FactIndex *self, Arena *arena, const Fact *facts, uint32_t start) {
    Doubts doubts = {0};
    for (uint32_t i = self->intricate.count; i > 0 && self->intricate.items[i - 1] >= start; i--) {
        uint32_t fact = self->intricate.items[i - 1];
        array_push(arena, &doubts, (Doubt){fact, facts[fact].atom});
    }
    return doubts;
}

bool fact_index_has(const FactIndex *self, const Term *variable, uint32_t height) {
    uint32_t first = look_up(&self->first_fact, variable);
    return first && first <= height;
}

Ids fact_index_slice(FactIndex *self, Arena *arena, const Fact *facts, Doubts doubts, Map *closed) {
    Ids slice = {0};
    array_each (doubt, &doubts) {
        if (doubt->fact != NO_FACT) array_push(arena, &slice, doubt->fact);
        array_push(NULL, &self->stack, doubt->basis);
    }
    while (self->stack.count) {
        const Term *term = array_pop(&self->stack);
        if (!map_add(closed, term->id)) continue;
        push_args(self, term);
        for (uint32_t at = look_up(&self->last_side, term); at;) {
            Side side = self->sides.items[at - 1];
            array_push(arena, &slice, side.fact);
            array_push(NULL, &self->stack, facts[side.fact].atom);
            at = side.previous;
        }
    }
    ids_normalise(&slice);
    return slice;
}

Facts facts_at(Arena *arena, const Fact *facts, Ids positions) {
    Facts chosen = {0};
    array_reserve(arena, &chosen, positions.count);
    array_each (position, &positions) array_push(arena, &chosen, facts[*position]);
    return chosen;
}
