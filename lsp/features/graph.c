#include "lsp/features/graph.h"

#include "analysis/describe/describe.h"
#include "lsp/features/diagnostics.h"
#include "lsp/position.h"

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

static json_t *node_json(Call *call, const GraphNode *node) {
    Buffer sort = {.arena = &call->arena};
    sort_print(&sort, node->symbol->sort);
    return json_pack("{so ss ss so so sb}", "name", wire_string(node->symbol->name), "sort",
                     buffer_text(&sort), "role", role_name(node->role), "range",
                     range_json(call->file, node->range), "definitions",
                     definitions_json(call, node), "violating", node->violating);
}

static json_t *edge_json(const OpenFile *file, const Graph *graph, const GraphEdge *edge) {
    return json_pack("{so so so so sb}", "from",
                     wire_string(graph->nodes.items[edge->from].symbol->name), "to",
                     wire_string(graph->nodes.items[edge->to].symbol->name), "operation",
                     wire_string(edge->operation), "range", range_json(file, edge->range),
                     "violating", edge->violating);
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
    array_each (node, &graph->nodes) json_array_append_new(nodes, node_json(call, node));
    array_each (edge, &graph->edges)
        json_array_append_new(edges, edge_json(call->file, graph, edge));
    array_each (violation, &graph->violations)
        json_array_append_new(violations, diagnostic_json(call->file, violation, &with_related));
    Buffer summary = {.arena = &call->arena};
    graph_describe_verdict(&summary, graph);
    return json_pack("{ss so so so so sb}", "fragment", fragments[graph->fragment], "summary",
                     wire_string(buffer_text(&summary)), "nodes", nodes, "edges", edges,
                     "violations", violations, "truncated", graph->edges_cut);
}
