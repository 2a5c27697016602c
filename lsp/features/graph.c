#include "lsp/features/graph.h"

#include <string.h>

#include "analysis/base/interner.h"
#include "analysis/describe/describe.h"
#include "lsp/features/diagnostics.h"
#include "lsp/position.h"

static const char *sort_text(const Sort *sort, Arena *arena) {
    Buffer text = {.arena = arena};
    sort_print(&text, sort);
    return buffer_text(&text);
}

// Edges go by name, so constants that share one are told apart. No symbol has a bar in its name.
static const char **distinct_names(const Graph *graph, Arena *arena) {
    Interner known = {.arena = arena};
    uint32_t *uses = arena_new(arena, uint32_t, graph->nodes.count);
    array_each (node, &graph->nodes)
        uses[interner_add(&known, node->symbol->name, strlen(node->symbol->name))]++;
    const char **names = arena_new(arena, const char *, graph->nodes.count);
    for (uint32_t i = 0; i < graph->nodes.count; i++) {
        const Symbol *symbol = graph->nodes.items[i].symbol;
        bool is_shared = uses[interner_find(&known, symbol->name, strlen(symbol->name))] > 1;
        names[i] = is_shared ? arena_format(arena, "(as |%s| %s)", symbol->name,
                                            sort_text(symbol->sort, arena))
                             : symbol->name;
    }
    return names;
}

static json_t *definitions_json(Call *call, const GraphNode *node) {
    json_t *list = json_array();
    array_each (definition, &node->definitions) {
        Buffer text = {.arena = &call->arena};
        describe_definition(&text, node->variable, definition->term, DESCRIBE_LONG);
        json_array_append_new(
            list, json_pack("{so so sb sb}", "text", wire_string(buffer_text(&text)), "range",
                            range_json(call->file, definition->range), "conditional",
                            definition->conditional, "violating", definition->violating));
    }
    return list;
}

static json_t *node_json(Call *call, const GraphNode *node, const char *name) {
    return json_pack("{so ss ss so so sb}", "name", wire_string(name), "sort",
                     sort_text(node->symbol->sort, &call->arena), "role", role_name(node->role),
                     "range", range_json(call->file, node->range), "definitions",
                     definitions_json(call, node), "violating", node->violating);
}

static json_t *edge_json(const OpenFile *file, const GraphEdge *edge, const char **names) {
    return json_pack("{so so so so sb}", "from", wire_string(names[edge->from]), "to",
                     wire_string(names[edge->to]), "operation", wire_string(edge->operation),
                     "range", range_json(file, edge->range), "violating", edge->violating);
}

json_t *graph_command(Call *call) {
    static const char *const fragments[] = {
        [FRAGMENT_STRAIGHT_LINE] = "straight-line",
        [FRAGMENT_EACH_BRANCH] = "each-branch",
        [FRAGMENT_OUTSIDE] = "outside",
        [FRAGMENT_UNKNOWN] = "unknown",
    };
    static const Client with_related = {.related_information = true};
    Check check;
    if (!call_read_check(call, &check)) return NULL;
    const Graph *graph = open_file_graph(call->file, check.index);

    json_t *nodes = json_array(), *edges = json_array(), *violations = json_array();
    const char **names = distinct_names(graph, &call->arena);
    for (uint32_t i = 0; i < graph->nodes.count; i++)
        json_array_append_new(nodes, node_json(call, &graph->nodes.items[i], names[i]));
    array_each (edge, &graph->edges)
        json_array_append_new(edges, edge_json(call->file, edge, names));
    array_each (violation, &graph->violations)
        json_array_append_new(violations, diagnostic_json(call->file, violation, &with_related));
    Buffer summary = {.arena = &call->arena};
    const char *refusal = open_file_refusal(call->file);
    Fragment fragment = refusal ? FRAGMENT_UNKNOWN : graph->fragment;
    if (refusal) {
        buffer_format(&summary, "%s: %s", fragment_name(fragment), refusal);
    } else {
        graph_describe_verdict(&summary, graph);
    }
    return json_pack("{ss so so so so sb}", "fragment", fragments[fragment], "summary",
                     wire_string(buffer_text(&summary)), "nodes", nodes, "edges", edges,
                     "violations", violations, "truncated", graph->edges_cut);
}
