// Holds the shortcuts of the analysis against plainer ways to the same answer, on random scripts.
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include <cmocka.h>

#include "analysis/base/hash.h"
#include "tests/support/analysed.h"

enum { ROUNDS = 600, PADDING = 40 };

typedef struct {
    uint64_t seed;
    Arena arena;
} Generator;

typedef Array(const char *) Texts;

static unsigned below(Generator *self, unsigned bound) {
    self->seed = hash_mix(self->seed, 0x51ED);
    return (unsigned)(self->seed >> 16) % bound;
}

// No two definitions are the same, and nothing is ground unless `ground`.
static const char *random_atom(Generator *self, bool ground) {
    char x = "abcdxyz"[below(self, 7)], y = "abcdxyz"[below(self, 7)];
    unsigned kind = below(self, ground ? 10 : 7), tag = below(self, 1U << 30);
    if (kind < 4) return arena_format(&self->arena, "(= %c %c)", x, y);
    if (kind < 7) return arena_format(&self->arena, "(= %c (h %c \"%u\"))", x, y, tag);
    if (kind < 8) return arena_format(&self->arena, "(= %c \"k\")", x);
    if (kind < 9) return arena_format(&self->arena, "(= (h %c \"%u\") (f %c))", x, tag, y);
    return arena_format(&self->arena, "(< %u (seq.len (str.split %c %c)))", tag, x, y);
}

// Returns a formula, and lists its branches as conjunctions.
static const char *random_formula(Generator *self, unsigned depth, Texts *branches) {
    if (depth == 0 || below(self, 5) == 0) {
        array_push(&self->arena, branches, random_atom(self, false));
        return array_last(branches);
    }
    bool choice = below(self, 5) < 3;
    Texts left = {0}, right = {0};
    const char *first = random_formula(self, depth - 1, choice ? branches : &left);
    const char *second = random_formula(self, depth - 1, choice ? branches : &right);
    array_each (a, &left)
        array_each (b, &right)
            array_push(&self->arena, branches, arena_format(&self->arena, "%s %s", *a, *b));
    return arena_format(&self->arena, "(%s %s %s)", choice ? "or" : "and", first, second);
}

static unsigned codes_of(const Diagnostics *diagnostics) {
    unsigned codes = 0;
    array_each (diagnostic, diagnostics) codes |= 1U << diagnostic->code;
    return codes;
}

static unsigned codes_at_each_check(Analysed *analysed) {
    unsigned codes = 0;
    for (uint32_t i = 0; i < document_command_count(analysed->document); i++) {
        if (!command_is_check(document_command(analysed->document, i))) continue;
        Graph graph = graph_build(analysed->analysis, i, &analysed->arena);
        codes |= codes_of(&graph.violations);
    }
    return codes;
}

static void a_formula_breaks_the_rules_that_its_branches_do(void **state) {
    (void)state;
    unsigned clean = 0;
    for (unsigned round = 0; round < ROUNDS; round++) {
        Generator generator = {.seed = round};
        Texts branches = {0};
        const char *formula = random_formula(&generator, 4, &branches);
        Buffer script = {.arena = &generator.arena};
        array_each (branch, &branches)
            buffer_format(&script, "(check-sat-assuming (%s))\n", *branch);
        Analysed *whole = analysed_new(arena_format(&generator.arena, "(assert %s)", formula));
        Analysed *split = analysed_new(script.items);
        unsigned found = codes_of(&whole->warnings), expected = codes_at_each_check(split);
        if (found != expected) fail_msg("%x, not %x, for %s", found, expected, formula);
        clean += !found;
        analysed_free(whole);
        analysed_free(split);
        arena_free(&generator.arena);
    }
    assert_in_range(clean, ROUNDS / 10, ROUNDS - ROUNDS / 10);
}

// Among many plain facts, only a slice around the others is analysed.
static const char *random_script(Generator *self, unsigned plain) {
    Buffer script = {.arena = &self->arena};
    for (unsigned i = 0; i < plain; i++)
        buffer_format(&script, "(declare-const v%u Int)(assert (= v%u 1))\n", i, i);
    for (unsigned steps = 4 + below(self, 16), levels = 0; steps > 0; steps--) {
        unsigned kind = below(self, 11);
        const char *atom = random_atom(self, true);
        if (kind < 4) buffer_format(&script, "(assert %s)\n", atom);
        if (kind == 4)
            buffer_format(&script, "(assert (or %s %s))\n", atom, random_atom(self, true));
        if (kind == 5 || kind == 6) buffer_add(&script, "(check-sat)\n");
        if (kind == 7 || kind == 8) buffer_add(&script, "(push 1)\n");
        if (kind > 8 && levels) buffer_add(&script, "(pop 1)\n");
        levels += (kind == 7 || kind == 8) - (kind > 8 && levels);
    }
    buffer_add(&script, "(check-sat)\n");
    return script.items;
}

static void checks_find_together_what_they_find_apart(void **state) {
    (void)state;
    for (unsigned round = 0; round < 2 * ROUNDS; round++) {
        Generator generator = {.seed = round / 2};
        const char *script = random_script(&generator, round % 2 * PADDING);
        Analysed *analysed = analysed_new(script);
        unsigned found = codes_of(&analysed->warnings), expected = codes_at_each_check(analysed);
        if (found != expected) fail_msg("%x, not %x, for\n%s", found, expected, script);
        analysed_free(analysed);
        arena_free(&generator.arena);
    }
}

static const char *dump_around(Arena *arena, const Graph *graph, const Symbol *symbol) {
    const GraphNode *nodes = graph->nodes.items, *node = graph_find(graph, symbol);
    Buffer out = {.arena = arena};
    graph_describe_verdict(&out, graph);
    array_each (violation, &graph->violations) buffer_add(&out, violation->message);
    buffer_format(&out, "\n%s %s %d", symbol->name, role_name(node->role), node->violating);
    array_each (definition, &node->definitions)
        buffer_format(&out, " @%u", definition->range.start);
    array_each (edge, &node->dependencies) {
        const GraphNode *source = &nodes[graph->edges.items[*edge].to];
        buffer_format(&out, " > %s %s", source->symbol->name, role_name(source->role));
    }
    array_each (edge, &node->users)
        buffer_format(&out, " < %s", nodes[graph->edges.items[*edge].from].symbol->name);
    return out.items;
}

static void the_graph_around_a_variable_agrees_with_the_whole(void **state) {
    (void)state;
    unsigned smaller = 0;
    for (unsigned round = 0; round < ROUNDS; round++) {
        Generator generator = {.seed = round};
        Arena *arena = &generator.arena;
        Analysed *analysed = analysed_new(random_script(&generator, PADDING));
        const Graph *whole = &analysed->graph;
        uint32_t check = document_last_check(analysed->document);
        array_each (node, &whole->nodes) {
            Graph part = graph_build_around(analysed->analysis, check, node->variable, arena);
            assert_string_equal(dump_around(arena, &part, node->symbol),
                                dump_around(arena, whole, node->symbol));
            smaller += part.edges.count < whole->edges.count;
        }
        analysed_free(analysed);
        arena_free(arena);
    }
    assert_true(smaller > ROUNDS);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_formula_breaks_the_rules_that_its_branches_do),
        cmocka_unit_test(checks_find_together_what_they_find_apart),
        cmocka_unit_test(the_graph_around_a_variable_agrees_with_the_whole),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
