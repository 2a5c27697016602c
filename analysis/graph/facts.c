#include "analysis/graph/facts.h"

enum {
    // Each grows with the text. One assertion may spend half of what is left, so that one which is
    // too large does not starve the others.
    EXPANSION_ALLOWANCE = 1 << 20,
    STEP_ALLOWANCE = 1 << 21,
    STEPS_PER_BYTE = 2,
    // A shared subformula is read again under each arm that has it, but only so often.
    REVISITS = 1 << 12,
    REVISITS_PER_TERM = 4,
};

typedef struct {
    const Term *term;
    const Arm *arm;
    bool positive; // always, if the term is no formula
} Visit;

typedef struct {
    FactStore *store;
    Array(Visit) stack;
    Map last_arm;           // by term id and polarity
    size_t steps, revisits; // left
    bool partial;
} Reader;

FactStore *fact_store_new(TermStore *terms) {
    FactStore *self = memory_allocate(sizeof *self);
    self->expander = expander_new(terms, &self->arena, 0);
    return self;
}

void fact_store_free(FactStore *self) {
    if (!self) return;
    arena_free(&self->arena);
    arena_free(&self->scratch);
    traits_free(&self->traits);
    array_free(&self->digest_of);
    array_free(&self->digests);
    array_free(&self->vertex_of);
    array_free(&self->found);
    memory_free(self);
}

void fact_store_refill(FactStore *self, size_t text_bytes) {
    self->text_bytes = text_bytes;
    self->expansions = EXPANSION_ALLOWANCE + text_bytes;
    self->steps = STEP_ALLOWANCE + STEPS_PER_BYTE * text_bytes;
}

static size_t take_half(size_t *allowance) {
    size_t half = *allowance / 2;
    *allowance -= half;
    return half;
}

static bool spend(Reader *self) {
    self->partial |= !self->steps;
    if (!self->steps) return false;
    self->steps--;
    return true;
}

// Only an equality that holds outright can make a variable ground.
static bool matters(Reader *self, const Term *term, bool outright) {
    unsigned traits = traits_of(&self->store->traits, term);
    return traits & TRAIT_RELATES || (outright && traits & TRAIT_BINDS && term->sort == &sort_bool);
}

static void push(Reader *self, const Term *term, bool positive, const Arm *arm) {
    if (spend(self) && matters(self, term, arm == &arm_always))
        array_push(&self->store->scratch, &self->stack, (Visit){term, arm, positive});
}

static Choice *new_choice(Reader *self) {
    return arena_new(&self->store->arena, Choice, 1);
}

static const Arm *new_arm(Reader *self, const Arm *parent, Choice *choice) {
    return arm_new(&self->store->arena, parent, choice);
}

// An operand of an atom. A formula there may turn out true or false.
static void push_operand(Reader *self, const Term *term, const Arm *arm) {
    if (!matters(self, term, false)) return;
    if (term->sort != &sort_bool) {
        push(self, term, true, arm);
        return;
    }
    Choice *choice = new_choice(self);
    push(self, term, false, new_arm(self, arm, choice));
    push(self, term, true, new_arm(self, arm, choice));
}

// and, or, =>. Here and below, the last operand is pushed first so that the first is read first.
static void read_junction(Reader *self, Visit visit) {
    const Term *term = visit.term;
    bool alternatives = (term->op == OP_AND) != visit.positive && term->count > 1;
    Choice *choice = alternatives ? new_choice(self) : NULL;
    for (uint32_t i = term->count; i-- > 0;) {
        bool premise = term->op == OP_IMPLIES && i + 1 < term->count;
        if (choice && !matters(self, term->args[i], false)) continue;
        push(self, term->args[i], visit.positive != premise,
             choice ? new_arm(self, visit.arm, choice) : visit.arm);
    }
}

static void read_ite(Reader *self, Visit visit) {
    if (!matters(self, visit.term, false)) return;
    Choice *choice = new_choice(self);
    for (uint32_t i = 2; i > 0; i--) {
        const Arm *arm = new_arm(self, visit.arm, choice);
        push(self, visit.term->args[i], visit.positive, arm);
        push(self, visit.term->args[0], i == 1, arm);
    }
}

// Two formulas that agree, or that differ.
static void read_equivalence(Reader *self, Visit visit) {
    if (!matters(self, visit.term, false)) return;
    bool agree = (visit.term->op == OP_EQUAL) == visit.positive;
    Choice *choice = new_choice(self);
    for (int first = 0; first < 2; first++) {
        const Arm *arm = new_arm(self, visit.arm, choice);
        push(self, visit.term->args[1], agree == (first != 0), arm);
        push(self, visit.term->args[0], first, arm);
    }
}

static void add_fact(Reader *self, FactKind kind, Visit visit, const Term *left,
                     const Term *right) {
    array_push(NULL, &self->store->found, (Fact){kind, 0, visit.term, left, right, visit.arm});
}

static void add_equality(Reader *self, Visit visit, const Term *left, const Term *right) {
    bool relates = term_is_text(left) && term_has_variable(left) && term_has_variable(right);
    bool binds = visit.arm == &arm_always && (term_is_variable(left) || term_is_variable(right));
    if (left != right && (relates || binds)) add_fact(self, FACT_EQUAL, visit, left, right);
}

// In a chain, all operands are compared with the one that gives the fewest violations.
static uint32_t pivot_of(const Term *chain) {
    uint32_t pivot = 0;
    for (uint32_t i = 0; i < chain->count && chain->count > 2; i++) {
        if (!term_has_variable(chain->args[i])) return i;
        if (term_is_variable(chain->args[i]) && !term_is_variable(chain->args[pivot])) pivot = i;
    }
    return pivot;
}

static void read_chain(Reader *self, Visit visit) {
    const Term *chain = visit.term;
    uint32_t pivot = pivot_of(chain);
    for (uint32_t i = 0; i < chain->count; i++)
        add_equality(self, visit, chain->args[pivot], chain->args[i]);
}

// (not (distinct a b c)): some two are equal.
static void read_coincidence(Reader *self, Visit visit) {
    const Term *term = visit.term;
    Choice *choice = new_choice(self);
    for (uint32_t i = 0; i < term->count && term_is_text(term->args[0]); i++) {
        for (uint32_t j = 0; j < i && spend(self); j++) {
            Visit pair = {term, new_arm(self, visit.arm, choice), true};
            add_equality(self, pair, term->args[j], term->args[i]);
        }
    }
}

static void read_atom(Reader *self, Visit visit) {
    const Term *term = visit.term;
    bool coincide = term->op == OP_DISTINCT && !visit.positive;
    if ((term->op == OP_EQUAL && visit.positive) || (coincide && term->count == 2))
        read_chain(self, visit);
    else if (coincide)
        read_coincidence(self, visit);
    else if (term_is_transducer(term))
        add_fact(self, visit.positive ? FACT_TRANSDUCER : FACT_NOT_TRANSDUCER, visit, term->args[1],
                 term->args[0]);
    for (uint32_t i = term->count; i-- > 0;) push_operand(self, term->args[i], visit.arm);
}

static void read_term(Reader *self, Visit visit) {
    const Term *term = visit.term;
    switch (term->op) {
    case OP_NOT: push(self, term->args[0], !visit.positive, visit.arm); break;
    case OP_AND:
    case OP_OR:
    case OP_IMPLIES: read_junction(self, visit); break;
    case OP_ITE: read_ite(self, visit); break;
    case OP_EQUAL:
    case OP_DISTINCT:
    case OP_XOR:
        if (term->count == 2 && term->args[0]->sort == &sort_bool) {
            read_equivalence(self, visit);
            break;
        }
        // fall through
    default: read_atom(self, visit);
    }
}

static bool is_news(Reader *self, Visit visit) {
    MapValue *slot = map_slot(&self->last_arm, map_pair(visit.term->id, visit.positive));
    const Arm *last = slot->pointer;
    if (last == &arm_always || (last && (last == visit.arm || last == visit.arm->parent)))
        return false;
    if (last && !self->revisits) {
        self->partial = true;
        return false;
    }
    self->revisits = last ? self->revisits - 1 : self->revisits + REVISITS_PER_TERM;
    slot->pointer = (void *)visit.arm;
    return true;
}

static const Term *expand(FactStore *store, const Term *term) {
    if (!(term->flags & TERM_HAS_DEFINED)) return term;
    store->expander.allowance = take_half(&store->expansions);
    term = expander_expand(&store->expander, term);
    store->expansions += store->expander.allowance;
    return term;
}

static Digest digest(FactStore *store, const Term *assertion) {
    if (assertion->flags & TERM_HAS_ERROR) return (Digest){0};
    const Term *term = expand(store, assertion);
    if (!term || term->flags & TERM_HAS_ERROR) return (Digest){.partial = !term};

    ArenaMark mark = arena_mark(&store->scratch);
    Reader reader = {store, .last_arm = {.arena = &store->scratch},
                     .steps = take_half(&store->steps), .revisits = REVISITS};
    store->found.count = 0;
    if (traits_of(&store->traits, term) & TRAIT_DOUBTFUL)
        add_fact(&reader, FACT_OPERANDS, (Visit){term, &arm_always, true}, term, term);
    push(&reader, term, true, &arm_always);
    while (reader.stack.count) {
        Visit visit = array_pop(&reader.stack);
        if (is_news(&reader, visit)) read_term(&reader, visit);
    }
    arena_release(&store->scratch, mark);
    store->steps += reader.steps;
    uint32_t count = store->found.count;
    const Fact *facts =
        count ? arena_copy(&store->arena, store->found.items, count * sizeof *facts) : NULL;
    return (Digest){term, facts, count, reader.partial,
                    traits_of(&store->traits, term) & TRAIT_FOREIGN};
}

Digest fact_store_digest(FactStore *self, const Term *assertion) {
    table_cover(&self->digest_of, assertion->id);
    if (!self->digest_of.items[assertion->id]) {
        array_push(NULL, &self->digests, digest(self, assertion));
        self->digest_of.items[assertion->id] = self->digests.count;
    }
    return self->digests.items[self->digest_of.items[assertion->id] - 1];
}

void facts_append(Arena *arena, Facts *self, Digest digest, uint32_t command) {
    for (uint32_t i = 0; i < digest.count; i++) {
        array_push(arena, self, digest.facts[i]);
        array_last(self).command = command;
    }
}
