#include "lsp/cli/dot.h"

#include "analysis/describe/text.h"

// Graphviz reads backslashes and HTML entities inside quotes.
static void add_escaped(Buffer *out, const char *text) {
    for (; *text; text++) {
        if (*text == '"' || *text == '\\') buffer_add_char(out, '\\');
        buffer_add_char(out, *text);
        if (*text == '&') buffer_add(out, "amp;");
    }
}

static void end_attributes(Buffer *out, bool violating) {
    buffer_add(out, violating ? ", color=red, fontcolor=red];\n" : "];\n");
}

static void add_node(Buffer *out, const GraphNode *node, uint32_t index) {
    static const char *const shapes[] = {
        [ROLE_INPUT] = "ellipse", [ROLE_DEFINED] = "box", [ROLE_GROUND] = "plaintext"};
    Buffer label = {0};
    describe_name(&label, node->symbol->name);
    buffer_add(&label, " : ");
    sort_print(&label, node->symbol->sort);
    buffer_format(out, "  n%u [label=\"", index);
    add_escaped(out, label.items);
    buffer_format(out, "\", shape=%s", shapes[node->role]);
    end_attributes(out, node->violating);
    buffer_free(&label);
}

static void add_edge(Buffer *out, const Graph *graph, const GraphEdge *edge) {
    buffer_format(out, "  n%u -> n%u [label=\"", edge->from, edge->to);
    add_escaped(out, edge->operation);
    bool conditional =
        graph->nodes.items[edge->from].definitions.items[edge->definition].conditional;
    buffer_add(out, conditional ? "\", style=dashed" : "\"");
    end_attributes(out, edge->violating);
}

void dot_write(Buffer *out, const Graph *graph) {
    buffer_format(out, "digraph dependencies {\n  label=\"%s\";\n  rankdir=BT;\n",
                  fragment_name(graph->fragment));
    for (uint32_t i = 0; i < graph->nodes.count; i++) add_node(out, &graph->nodes.items[i], i);
    array_each (edge, &graph->edges) add_edge(out, graph, edge);
    buffer_add(out, "}\n");
}
