#include "analysis/graph/builder.h"
#include "analysis/graph/focus.h"
#include "analysis/term/walk.h"

const GraphNode *graph_find(const Graph *self, const Symbol *symbol) {
    const MapValue *index = map_find(&self->node_of, (uintptr_t)symbol);
    return index ? &self->nodes.items[index->number - 1] : NULL;
}

GraphNode *builder_node(Builder *self, const Term *variable) {
    const GraphNode *node =
        term_is_variable(variable) ? graph_find(&self->graph, variable->symbol) : NULL;
    return node ? &self->graph.nodes.items[node - self->graph.nodes.items] : NULL;
}

static void add_nodes(Builder *self, Document *document, Symbols symbols) {
    Graph *graph = &self->graph;
    array_reserve(self->arena, &graph->nodes, symbols.count);
    array_each (entry, &symbols) {
        const Symbol *symbol = *entry;
        bool text = symbol->sort == &sort_string || symbol->sort == &sort_sequence;
        if (symbol->kind != SYMBOL_DECLARED || symbol->arity || !text) continue;
        const Term *variable = term_apply(document_terms(document), symbol, NULL, 0);
        array_push(self->arena, &graph->nodes,
                   (GraphNode){symbol, variable, .range = symbol_range(symbol)});
        map_slot(&graph->node_of, (uintptr_t)symbol)->number = graph->nodes.count;
    }
}

// Those that the network or the focus has.
static Symbols symbols_around(const Network *network, Symbols all, const Term *focus) {
    Arena *arena = network->arena;
    Map near = {.arena = arena}, done = near;
    TermWalk walk = term_walk(arena, focus, &done);
    for (const Term *term; (term = term_walk_next(&walk));) {
        map_add(&done, term->id);
        if (term_is_variable(term)) map_add(&near, (uintptr_t)term->symbol);
    }
    for (uint32_t i = 1; i < network->vertices.count; i++) {
        const Term *term = network->vertices.items[i].term;
        if (term_is_variable(term)) map_add(&near, (uintptr_t)term->symbol);
    }
    Symbols symbols = {0};
    array_each (symbol, &all)
        if (map_find(&near, (uintptr_t)*symbol)) array_push(arena, &symbols, *symbol);
    return symbols;
}

// An assertion that may use other theories also stands as a whole, so that the network knows which
// of its terms are ground.
static Facts gather_facts(Builder *self, FactStore *store, Commands commands, Arena *scratch) {
    Facts facts = {0};
    array_reserve(scratch, &facts, commands.count);
    array_reserve(self->arena, &self->graph.assertions, commands.count);
    array_each (entry, &commands) {
        const Command *command = *entry;
        if (command->has_errors) self->graph.fragment = FRAGMENT_UNKNOWN;
        for (uint32_t i = 0; i < command->terms.count && !command->has_errors; i++) {
            Digest digest = fact_store_digest(store, command->terms.items[i]);
            const Term *term = digest.term;
            if (!term || digest.partial) self->graph.fragment = FRAGMENT_UNKNOWN;
            if (!term) continue;
            facts_append(scratch, &facts, digest, command->index);
            array_push(self->arena, &self->graph.assertions,
                       (GraphAssertion){term, command->range});
            if (!digest.foreign) continue;
            Fact whole = {FACT_OPERANDS, command->index, term, term, term, &arm_always};
            array_push(scratch, &facts, whole);
            array_push(scratch, &self->foreign, whole);
        }
    }
    return facts;
}

static void add_violations(Builder *self) {
    Network *network = &self->network;
    Report report = report_new(network->arena, &self->locator, &self->graph.violations);
    self->bad_links = arena_new(network->arena, bool, network->links.count);
    self->bad_operations = arena_new(network->arena, bool, network->vertices.count);
    Violations violations = rules_check(network);
    array_each (violation, &violations) {
        report_violation(&report, network, violation);
        array_each (edge, &violation->edges)
            self->bad_links[network->edges.items[*edge].link] = true;
        if (violation->rule != RULE_OPERAND) continue;
        self->bad_operations[network_vertex(network, violation->term)] = true;
        GraphNode *culprit = builder_node(self, network_culprit(network, violation->subject));
        if (culprit) culprit->violating = true;
    }
    diagnostics_sort(&self->graph.violations);
    if (violations.count) self->graph.fragment = FRAGMENT_OUTSIDE;
    if (!violations.count && network->partial) self->graph.fragment = FRAGMENT_UNKNOWN;
}

// Whether only their arms keep some definitions from conflicting.
static bool relies_on_arms(Network *network) {
    const Link **first = arena_new(network->arena, const Link *, network->vertices.count);
    for (uint32_t i = 1; i < network->links.count; i++) {
        const Link *link = &network->links.items[i];
        const Vertex *vertices = network->vertices.items;
        uint32_t source = network->edges.items[link->edge].to;
        if (vertices[source].component == vertices[link->owner].component) return true;
        if (!first[link->owner]) first[link->owner] = link;
        if (!network_same_definition(network, link, first[link->owner])) return true;
    }
    return false;
}

Graph graph_build(Analysis *analysis, uint32_t index, Arena *arena) {
    return graph_build_around(analysis, index, NULL, arena);
}

Graph graph_build_around(Analysis *analysis, uint32_t index, const Term *focus, Arena *arena) {
    Document *document = analysis_document(analysis);
    FactStore *store = analysis_facts(analysis);
    Arena scratch = {0};
    Builder self = {.graph = {.violations = {.arena = arena}, .node_of = {.arena = arena}},
                    .arena = arena,
                    .locator = locator_new(&scratch, document, &store->expander)};
    Commands commands = document_assertions(document, index, &scratch);
    if (index < document_command_count(document) &&
        command_is_check(document_command(document, index)))
        array_push(&scratch, &commands, document_command(document, index));
    Facts facts = gather_facts(&self, store, commands, &scratch);
    if (focus) facts = facts_around(&scratch, document_terms(document), facts, focus);
    self.network = network_new(&scratch, store, facts.items, facts.count);
    Symbols symbols = document_symbols(document, index, &scratch);
    add_nodes(&self, document, focus ? symbols_around(&self.network, symbols, focus) : symbols);
    add_violations(&self);
    if (self.graph.fragment == FRAGMENT_STRAIGHT_LINE && relies_on_arms(&self.network))
        self.graph.fragment = FRAGMENT_EACH_BRANCH;
    builder_add_definitions(&self);
    builder_add_theories(&self);
    const Command *unread = document_unread(document, index);
    if (unread)
        array_push(arena, &self.graph.theories,
                   (GraphTheory){arena_format(arena, "`%s`", unread->name), unread->range});
    arena_free(&scratch);
    return self.graph;
}

const char *role_name(Role role) {
    static const char *const names[] = {"input", "defined", "ground"};
    return names[role];
}

const char *fragment_name(Fragment fragment) {
    static const char *const names[] = {"straight-line", "straight-line in each branch",
                                        "outside the straight-line fragment", "not fully analysed"};
    return names[fragment];
}

void graph_describe_verdict(Buffer *out, const Graph *self) {
    buffer_add(out, fragment_name(self->fragment));
    bool inside = self->fragment <= FRAGMENT_EACH_BRANCH;
    for (uint32_t i = 0; i < self->theories.count; i++) {
        const char *lead = inside ? ", but it uses " : ", and it uses ";
        buffer_add(out, i == 0 ? lead : i + 1 < self->theories.count ? ", " : " and ");
        buffer_add(out, self->theories.items[i].name);
    }
    if (self->fragment == FRAGMENT_UNKNOWN)
        buffer_add(out, ": an assertion has errors, or is too large or too branched");
    else if (inside && !self->theories.count)
        buffer_add(out, ", so the solver is a decision procedure for it");
    else
        buffer_add(out, ", so the solver may answer unknown");
}
