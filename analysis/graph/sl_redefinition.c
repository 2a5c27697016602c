// sl-redefinition: a variable has a second definition.
#include "analysis/graph/report.h"
#include "analysis/graph/search.h"

void sl_redefinition_report(const Violation *self, Network *network, Report *out) {
    const Link *first = &network->links.items[network->edges.items[array_last(&self->edges)].link];
    const Fact *fact = &network->facts[self->fact], *rival = &network->facts[first->fact];
    const char *name = report_quote(out, self->subject);
    const char *other = report_quote(out, first->variable);
    Range earlier = report_range(out, rival, rival->atom);
    uint32_t line = source_line_at(document_source(out->locator->document), earlier.start) + 1;
    const char *what =
        first->variable == self->subject
            ? arena_format(network->arena, "twice, here and")
            : arena_format(network->arena, "here, and is equal to %s, which is defined", other);
    diagnostics_add(out->diagnostics, CODE_SL_REDEFINITION, report_range(out, fact, fact->atom),
                    "%s is defined %s on line %u, so the solver may answer unknown; give the "
                    "second value a name of its own",
                    name, what, line);
    diagnostics_relate(out->diagnostics, earlier, "the first definition of %s", other);
}

// Along aliases that could not be oriented, to an earlier definition of another class.
static SearchStep to_rival(Network *network, uint32_t start, const Edge *edge) {
    const Link *link = &network->links.items[edge->link], *own = &network->links.items[start];
    if (link->alias) return SEARCH_FOLLOW;
    bool rival = edge->link < start && link->owner != own->owner &&
                 !network_same_definition(network, link, own);
    return rival ? SEARCH_ARRIVE : SEARCH_SKIP;
}

static bool *loose_classes(const Network *network) {
    bool *loose = arena_new(network->arena, bool, network->vertices.count);
    array_each (link, &network->links) loose[link->owner] |= link->loose;
    return loose;
}

void sl_redefinition_find(Network *network, Violations *out) {
    const bool *loose = loose_classes(network);
    Search search = {.network = network};
    Map reported = {.arena = network->arena};
    for (uint32_t i = 1; i < network->links.count && !network->links.items[i].alias; i++) {
        const Link *link = &network->links.items[i];
        uint32_t edge = link->rival ? network->links.items[link->rival].edge : 0;
        if (!edge && loose[link->owner] && search_run(&search, i, link->owner, to_rival))
            edge = array_last(&search.path).edge;
        if (!edge || !map_add(&reported, map_pair(link->owner, link->term->id))) continue;
        Violation violation = violation_at(network, RULE_REDEFINITION, link->fact, link->variable);
        array_push(network->arena, &violation.edges, link->edge);
        array_push(network->arena, &violation.edges, edge);
        array_push(network->arena, out, violation);
    }
}
