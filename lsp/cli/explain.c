// smtseq explain
#include <string.h>

#include "analysis/describe/describe.h"
#include "analysis/describe/text.h"
#include "lsp/cli/console.h"
#include "lsp/cli/dot.h"
#include "lsp/cli/input.h"
#include "lsp/cli/subcommands.h"

typedef struct {
    Console console;
    Buffer out;
    Graph graph;
    Fragment overall; // of the check-sats so far
    Map definitions;  // by symbol: the first definition that a check-sat had
} Explainer;

static void flush(Explainer *self) {
    if (self->out.count) fwrite(self->out.items, 1, self->out.count, stdout);
    buffer_truncate(&self->out, 0);
}

static uint32_t line_of(const Explainer *self, Range range) {
    return source_line_at(self->console.source, range.start) + 1;
}

static void add_node_name(Explainer *self, uint32_t node) {
    describe_name(&self->out, self->graph.nodes.items[node].symbol->name);
}

static void add_definition(Explainer *self, const GraphNode *node, uint32_t index, uint32_t *edge) {
    const GraphDefinition *definition = &node->definitions.items[index];
    buffer_format(&self->out, "    line %u%s: ", line_of(self, definition->range),
                  definition->conditional ? ", in a branch" : "");
    describe_definition(&self->out, node->variable, definition->term, DESCRIBE_LONG);
    buffer_add_char(&self->out, '\n');
    for (; *edge < node->dependencies.count; ++*edge) {
        const GraphEdge *dependency = &self->graph.edges.items[node->dependencies.items[*edge]];
        if (dependency->definition != index) break;
        buffer_add(&self->out, "      → ");
        add_node_name(self, dependency->to);
        buffer_format(&self->out, " (%s)\n", dependency->operation);
    }
}

static void add_nodes(Explainer *self) {
    buffer_add(&self->out, "\nDependency graph:\n");
    if (!self->graph.nodes.count) buffer_add(&self->out, "  no String or (Seq String) variables\n");
    array_each (node, &self->graph.nodes) {
        buffer_add(&self->out, "  ");
        describe_name(&self->out, node->symbol->name);
        buffer_add(&self->out, " : ");
        sort_print(&self->out, node->symbol->sort);
        buffer_format(&self->out, ", %s\n", role_name(node->role));
        for (uint32_t i = 0, edge = 0; i < node->definitions.count; i++)
            add_definition(self, node, i, &edge);
    }
    if (self->graph.edges_cut) buffer_add(&self->out, "  (too many edges to list them all)\n");
}

static void add_order(Explainer *self) {
    if (!self->graph.order.count || self->graph.fragment > FRAGMENT_EACH_BRANCH) return;
    buffer_add(&self->out, "\nOrder of propagation: ");
    array_each (node, &self->graph.order) {
        add_node_name(self, *node);
        buffer_add(&self->out, ", ");
    }
    buffer_add(&self->out, "then the inputs\n");
}

static void add_formula(Explainer *self) {
    buffer_add(&self->out, "\nEncoded formula, with enc([u1, …, um]) = †u1†…†um†:\n");
    array_each (node, &self->graph.nodes) {
        if (node->symbol->sort != &sort_sequence) continue;
        buffer_add(&self->out, "  ");
        describe_encoded_variable(&self->out, node->variable, NULL, false, DESCRIBE_LONG);
        buffer_add_char(&self->out, '\n');
    }
    if (!self->graph.assertions.count) buffer_add(&self->out, "  true\n");
    array_each (assertion, &self->graph.assertions) {
        buffer_format(&self->out, "  line %u: ", line_of(self, assertion->range));
        describe_encoded(&self->out, assertion->term, true, DESCRIBE_LONG);
        buffer_add_char(&self->out, '\n');
    }
}

static void add_verdict(Explainer *self) {
    buffer_add(&self->out, "Fragment: ");
    graph_describe_verdict(&self->out, &self->graph);
    buffer_add(&self->out, ".\n");
    array_each (theory, &self->graph.theories)
        buffer_format(&self->out, "  line %u: %s\n", line_of(self, theory->range), theory->name);
    flush(self);
    array_each (violation, &self->graph.violations) console_diagnostic(&self->console, violation);
}

// Separate push frames are branches of the file, as the arms of an `or` are of an assertion.
static void update_overall(Explainer *self) {
    Fragment fragment = self->graph.fragment;
    array_each (node, &self->graph.nodes) {
        if (node->role != ROLE_DEFINED) continue;
        MapValue *first = map_slot(&self->definitions, (uintptr_t)node->symbol);
        const Term *term = node->definitions.items[0].term;
        if (!first->pointer) first->pointer = (void *)term;
        if (first->pointer != term && fragment == FRAGMENT_STRAIGHT_LINE)
            fragment = FRAGMENT_EACH_BRANCH;
    }
    if (self->overall != FRAGMENT_OUTSIDE &&
        (fragment > self->overall || fragment == FRAGMENT_OUTSIDE))
        self->overall = fragment;
}

static void explain_check(Explainer *self, Analysis *analysis, uint32_t index) {
    Document *document = analysis_document(analysis);
    Arena arena = {0};
    self->graph = graph_build(analysis, index, &arena);
    describe_text(&self->out, self->console.name, strlen(self->console.name));
    if (index < document_command_count(document)) {
        const Command *command = document_command(document, index);
        buffer_format(&self->out, ", the %s on line %u\n\n", command->name,
                      line_of(self, command->range));
    } else {
        buffer_add(&self->out, ", at the end of the file\n\n");
    }
    add_verdict(self);
    add_nodes(self);
    add_order(self);
    add_formula(self);
    update_overall(self);
    flush(self);
    arena_free(&arena);
}

static void explain_checks(Explainer *self, Analysis *analysis) {
    Document *document = analysis_document(analysis);
    uint32_t first = document_next_check(document, 0), last = document_last_check(document);
    explain_check(self, analysis, first);
    for (uint32_t index = first; index < last;) {
        index = document_next_check(document, index + 1);
        buffer_add_char(&self->out, '\n');
        explain_check(self, analysis, index);
    }
    if (first < last) printf("\nThe whole file: %s.\n", fragment_name(self->overall));
}

static bool report_errors(Document *document, const char *name, Arena *arena) {
    Console console = console_new(stderr, name, document_source(document));
    Diagnostics diagnostics = {.arena = arena};
    document_diagnostics(document, &diagnostics);
    array_each (diagnostic, &diagnostics)
        if (diagnostic->severity == SEVERITY_ERROR) console_diagnostic(&console, diagnostic);
    return diagnostics_count(&diagnostics, SEVERITY_ERROR) > 0;
}

ExitStatus run_explain(const Options *options) {
    Document *document = input_document(options->files.items[0], NULL);
    if (!document) return EXIT_USAGE;
    const char *name = input_name(options->files.items[0]);
    Arena arena = {0};
    bool has_errors = report_errors(document, name, &arena);
    Analysis *analysis = analysis_new(document);
    Explainer self = {.console = console_new(stdout, name, document_source(document)),
                      .definitions = {.arena = &arena}};
    if (options->dot) {
        Graph graph = graph_build(analysis, document_last_check(document), &arena);
        dot_write(&self.out, &graph);
        flush(&self);
    } else {
        explain_checks(&self, analysis);
    }
    buffer_free(&self.out);
    analysis_free(analysis);
    arena_free(&arena);
    document_free(document);
    return has_errors ? EXIT_INPUT_ERRORS : EXIT_DONE;
}
