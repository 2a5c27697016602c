// sl-cycle: definitions depend on each other. Of a tangle of cycles, one is reported.
#include "analysis/describe/text.h"
#include "analysis/graph/report.h"
#include "analysis/graph/search.h"

enum { SPELLED_STEPS = 12, RELATED_STEPS = 100 };

// From one definition on the cycle to the variable that it reads.
typedef struct {
    const Link *link;
    const Term *reads;
} Hop;

typedef Array(Hop) Hops;

static Hops hops_of(const Violation *self, Network *network) {
    Hops hops = {0};
    array_each (index, &self->edges) {
        const Edge *edge = &network->edges.items[*index];
        if (edge->link)
            array_push(network->arena, &hops, (Hop){&network->links.items[edge->link], NULL});
        if (hops.count) array_last(&hops).reads = edge->via;
    }
    return hops;
}

// a → b → a, with "b = c" where it goes on from a merged variable.
static const char *spell(Network *network, Hops hops) {
    Buffer path = {.arena = network->arena};
    for (uint32_t i = 0; i < hops.count; i++) {
        const Term *next = hops.items[(i + 1) % hops.count].link->variable;
        if (i == 0) describe_name(&path, hops.items[0].link->variable->symbol->name);
        if (i >= SPELLED_STEPS && i + 1 < hops.count) {
            if (i == SPELLED_STEPS) buffer_format(&path, " → … %u more", hops.count - 1 - i);
            continue;
        }
        buffer_add(&path, hops.items[i].link->alias ? " = " : " → ");
        describe_name(&path, hops.items[i].reads->symbol->name);
        if (next == hops.items[i].reads) continue;
        buffer_add(&path, " = ");
        describe_name(&path, next->symbol->name);
    }
    return buffer_text(&path);
}

void sl_cycle_report(const Violation *self, Network *network, Report *out) {
    Hops hops = hops_of(self, network);
    diagnostics_add(
        out->diagnostics, CODE_SL_CYCLE, report_range(out, &network->facts[self->fact], self->term),
        "%s depends on itself, %s, so the solver may answer unknown; give the new value a "
        "name of its own",
        report_quote(out, self->subject), spell(network, hops));
    for (uint32_t i = 0; i < hops.count && i < RELATED_STEPS; i++) {
        const Link *link = hops.items[i].link;
        const Fact *fact = &network->facts[link->fact];
        diagnostics_relate(out->diagnostics, report_range(out, fact, fact->atom), "%s %s %s",
                           report_quote(out, link->variable),
                           link->alias ? "is equal to" : "depends on",
                           report_quote(out, hops.items[i].reads));
    }
}

// Back to the defined variable. The cycles through later definitions have been ruled out.
static SearchStep round_to_start(Network *network, uint32_t start, const Edge *edge) {
    const Vertex *vertices = network->vertices.items;
    uint32_t owner = network->links.items[start].owner;
    if (vertices[edge->to].component != vertices[owner].component) return SEARCH_SKIP;
    if (edge->link > start && !network->links.items[edge->link].alias) return SEARCH_SKIP;
    return edge->to == owner ? SEARCH_ARRIVE : SEARCH_FOLLOW;
}

void sl_cycle_find(Network *network, Violations *out) {
    Search search = {.network = network};
    Map reported = {.arena = network->arena};
    for (uint32_t i = network->links.count; i-- > 1;) {
        const Link *link = &network->links.items[i];
        uint32_t from = network->edges.items[link->edge].to;
        uint32_t component = network->vertices.items[link->owner].component;
        if (link->alias || network->vertices.items[from].component != component ||
            map_find(&reported, component))
            continue;
        search.path.count = 0;
        if (from != link->owner && !search_run(&search, i, from, round_to_start)) continue;
        map_add(&reported, component);
        Violation violation = violation_at(network, RULE_CYCLE, link->fact, link->variable);
        array_push(network->arena, &violation.edges, link->edge);
        for (uint32_t k = 1; k < search.path.count; k++)
            array_push(network->arena, &violation.edges, search.path.items[k].edge);
        array_push(network->arena, out, violation);
    }
}
