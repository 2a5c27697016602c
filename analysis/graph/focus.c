#include "analysis/graph/focus.h"

#include "analysis/graph/slice.h"

// By term id. One sweep is enough, since a term comes after its args.
static const bool *terms_with(Arena *arena, const TermStore *terms, const Term *part) {
    bool *has = arena_new(arena, bool, terms->count);
    has[part->id] = true;
    for (uint32_t id = part->id + 1; id < terms->count; id++) {
        const Term *term = terms->terms[id];
        for (uint32_t i = 0; i < term->count; i++) has[id] |= has[term->args[i]->id];
    }
    return has;
}

// The direction of an alias depends on where its variables first appear, in any fact.
static bool has_alias(Facts all, Doubts doubts) {
    array_each (doubt, &doubts) {
        const Fact *fact = &all.items[doubt->fact];
        if (fact->arm != &arm_always && fact_equates_variables(fact)) return true;
    }
    return false;
}

static void add_users(Arena *arena, Doubts *doubts, Facts all, const bool *has) {
    for (uint32_t i = 0; i < all.count; i++)
        if (has[all.items[i].atom->id]) array_push(arena, doubts, (Doubt){i, all.items[i].atom});
}

Facts facts_around(Arena *arena, const TermStore *terms, Facts all, const Term *focus) {
    FactIndex index = {0};
    fact_index_extend(&index, all.items, all.count);
    Doubts doubts = fact_index_doubts(&index, arena, all.items, 0);
    Facts chosen = all;
    if (doubts.count <= all.count / FACTS_PER_DOUBT && !has_alias(all, doubts)) {
        if (term_is_variable(focus))
            add_users(arena, &doubts, all, terms_with(arena, terms, focus));
        array_push(arena, &doubts, (Doubt){NO_FACT, focus});
        Map closed = {.arena = arena};
        chosen =
            facts_at(arena, all.items, fact_index_slice(&index, arena, all.items, doubts, &closed));
    }
    fact_index_free(&index);
    return chosen;
}
