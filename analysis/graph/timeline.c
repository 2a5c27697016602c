#include "analysis/graph/timeline.h"

#include "analysis/graph/slice.h"

enum { WORK_ALLOWANCE = 1 << 20 };

// A violation among the facts below a push. It is reported only if a check-sat still finds it.
typedef struct {
    Doubt doubt;
    uint64_t key;
    uint32_t found;   // the height at which it was found
    uint32_t settled; // the height of the check-sat that reported or cleared it, or 0
} Suspicion;

struct Timeline {
    FactStore *store;
    Report *report;
    Arena scratch;
    Facts facts;  // those in force; a height is a count of these
    Ids pushes;   // the heights that a pop may return to
    Ids screened; // rising heights: each violation below one is reported or suspected
    Array(Suspicion) suspicions;
    FactIndex index;
    size_t work;
};

Timeline *timeline_new(FactStore *store, Report *report) {
    Timeline *self = memory_allocate(sizeof *self);
    self->store = store;
    self->report = report;
    return self;
}

void timeline_free(Timeline *self) {
    arena_free(&self->scratch);
    array_free(&self->facts);
    array_free(&self->pushes);
    array_free(&self->screened);
    array_free(&self->suspicions);
    fact_index_free(&self->index);
    memory_free(self);
}

void timeline_assert(Timeline *self, uint32_t command, const Term *assertion) {
    facts_append(NULL, &self->facts, fact_store_digest(self->store, assertion), command);
}

static uint32_t top_of(const Ids *heights) {
    return heights->count ? array_last(heights) : 0;
}

uint32_t timeline_push(Timeline *self) {
    if (self->facts.count > top_of(&self->pushes))
        array_push(NULL, &self->pushes, self->facts.count);
    return self->facts.count;
}

void timeline_pop(Timeline *self, uint32_t mark) {
    self->facts.count = mark;
    while (top_of(&self->pushes) > mark) self->pushes.count--;
    while (top_of(&self->screened) > mark) self->screened.count--;
    while (self->suspicions.count && array_last(&self->suspicions).found > mark)
        self->suspicions.count--;
    array_each (suspicion, &self->suspicions)
        if (suspicion->settled > mark) suspicion->settled = 0;
    fact_index_truncate(&self->index, mark);
}

static Network analyse(Timeline *self, const Fact *facts, uint32_t count) {
    Network network = network_new(&self->scratch, self->store, facts, count);
    self->work += count + network.vertices.count;
    return network;
}

// `fact` is the position of the violation's fact on the stack.
static void found(Timeline *self, Network *network, const Violation *violation, uint32_t fact,
                  uint32_t height) {
    uint64_t key = violation_key(violation, network);
    if (height == self->facts.count)
        report_violation(self->report, network, violation);
    else if (!report_has(self->report, key))
        array_push(NULL, &self->suspicions, (Suspicion){{fact, violation->basis}, key, height, 0});
}

static void screen_bottom(Timeline *self, uint32_t height) {
    Network network = analyse(self, self->facts.items, height);
    Violations violations = rules_check(&network);
    array_each (violation, &violations) found(self, &network, violation, violation->fact, height);
}

// For each class, how many of its variables an equality below `start` has, up to two.
static const uint8_t *count_older(Timeline *self, Network *network, uint32_t start) {
    uint8_t *older = arena_new(&self->scratch, uint8_t, network->vertices.count);
    for (uint32_t i = 1; i < network->vertices.count; i++) {
        const Term *term = network->vertices.items[i].term;
        if (!term_is_variable(term) || !fact_index_has(&self->index, term, start)) continue;
        uint8_t *count = &older[network_class(network, term)];
        *count += *count < 2;
    }
    return older;
}

static Doubts doubts_of(Timeline *self, uint32_t start, uint32_t height) {
    const Fact *facts = self->facts.items + start;
    Network network = analyse(self, facts, height - start);
    Violations violations = rules_check(&network);
    const uint8_t *older = count_older(self, &network, start);
    Doubts doubts = {0};
    array_each (violation, &violations)
        array_push(&self->scratch, &doubts, (Doubt){start + violation->fact, violation->basis});
    array_each (link, &network.links) {
        if (older[link->owner])
            array_push(&self->scratch, &doubts,
                       (Doubt){start + link->fact, facts[link->fact].atom});
    }
    for (uint32_t i = 0; i < network.fact_count; i++)
        if (network_equates_variables(&network, &facts[i]) &&
            older[network_class(&network, facts[i].left)] > 1)
            array_push(&self->scratch, &doubts, (Doubt){start + i, facts[i].atom});
    return doubts;
}

static void raise_suspicions(Timeline *self, Doubts *doubts) {
    array_each (suspicion, &self->suspicions) {
        if (suspicion->settled || report_has(self->report, suspicion->key)) continue;
        suspicion->settled = self->facts.count;
        array_push(&self->scratch, doubts, suspicion->doubt);
    }
    self->work += self->suspicions.count;
}

static void resolve(Timeline *self, Doubts doubts, uint32_t height) {
    Map closed = {.arena = &self->scratch};
    Ids slice = fact_index_slice(&self->index, &self->scratch, self->facts.items, doubts, &closed);
    Facts facts = facts_at(&self->scratch, self->facts.items, slice);
    Network network = analyse(self, facts.items, facts.count);
    Violations violations = rules_check(&network);
    array_each (violation, &violations) {
        if (map_find(&closed, violation->basis->id))
            found(self, &network, violation, slice.items[violation->fact], height);
    }
}

// Brings the facts up to `height` into the account. At the top of the stack, that is a check.
static void screen(Timeline *self, uint32_t height) {
    uint32_t start = top_of(&self->screened);
    ArenaMark mark = arena_mark(&self->scratch);
    fact_index_extend(&self->index, self->facts.items, height);
    Doubts doubts = fact_index_doubts(&self->index, &self->scratch, self->facts.items, start);
    if (start == 0 && doubts.count > height / FACTS_PER_DOUBT) {
        screen_bottom(self, height);
    } else {
        if (start && doubts.count) doubts = doubts_of(self, start, height);
        if (height == self->facts.count) raise_suspicions(self, &doubts);
        if (doubts.count) resolve(self, doubts, height);
    }
    if (height > start) array_push(NULL, &self->screened, height);
    arena_release(&self->scratch, mark);
}

static bool is_overworked(const Timeline *self) {
    return self->work > WORK_ALLOWANCE + self->store->text_bytes;
}

void timeline_check(Timeline *self, bool last) {
    if (!self->facts.count || report_is_full(self->report)) return;
    uint32_t next = self->pushes.count;
    while (next && self->pushes.items[next - 1] > top_of(&self->screened) && !is_overworked(self))
        next--;
    for (; next < self->pushes.count && !last && !is_overworked(self); next++)
        if (self->pushes.items[next] < self->facts.count) screen(self, self->pushes.items[next]);
    if (last && is_overworked(self)) self->screened.count = 0;
    if (last || !is_overworked(self)) screen(self, self->facts.count);
}
