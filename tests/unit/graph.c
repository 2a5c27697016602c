#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include <cmocka.h>

#include "tests/support/analysed.h"

static const char *name_of(const Graph *graph, uint32_t node) {
    return graph->nodes.items[node].symbol->name;
}

static void expect_edges(const char *script, const char *edges, const char *order) {
    Analysed *analysed = analysed_new(script);
    const Graph *graph = &analysed->graph;
    Buffer text = {.arena = &analysed->arena};
    array_each (edge, &graph->edges)
        buffer_format(&text, "%s%s>%s(%s)%s", text.count ? " " : "", name_of(graph, edge->from),
                      name_of(graph, edge->to), edge->operation, edge->violating ? "!" : "");
    assert_string_equal(buffer_text(&text), edges);
    buffer_truncate(&text, 0);
    array_each (node, &graph->order) buffer_add(&text, name_of(graph, *node));
    if (order) assert_string_equal(buffer_text(&text), order);
    analysed_free(analysed);
}

static void expect_verdict(const char *script, const char *start) {
    Analysed *analysed = analysed_new(script);
    Buffer text = {.arena = &analysed->arena};
    graph_describe_verdict(&text, &analysed->graph);
    buffer_truncate(&text, strlen(start));
    assert_string_equal(text.items, start);
    analysed_free(analysed);
}

static void edges_carry_their_operations(void **state) {
    (void)state;
    expect_edges("(assert (= y (h (seq.nth q (str.len z)) a))) (assert (= q (str.split x \",\")))",
                 "y>a(++) y>q(nth, ++) q>x(split)", "yq");
    expect_edges("(assert (= a b)) (assert (= b c)) (assert (= c (f d)))", "c>d(++) b>c(=) a>b(=)",
                 "abc");
    expect_edges("(assert (T (f a) b))", "b>a(++, T)", "b");
    expect_edges("(assert (= x (f x))) (assert (= y (f x)))", "x>x(++)! y>x(++)", NULL);
    expect_edges("(assert (= x (h a (seq.join q b))))", "x>a(++) x>q(join, ++)! x>b(join, ++)!",
                 "x");
}

static void nodes_have_roles_and_ranges(void **state) {
    (void)state;
    Analysed *analysed =
        analysed_new("(assert (= c (f b))) (assert (= b \"k\")) (assert (= d (h a b)))");
    const GraphNode *nodes = analysed->graph.nodes.items;
    const Role roles[] = {ROLE_INPUT, ROLE_GROUND, ROLE_GROUND, ROLE_DEFINED, ROLE_INPUT};
    for (size_t i = 0; i < COUNT_OF(roles); i++) assert_int_equal(nodes[i].role, roles[i]);
    assert_ptr_equal(graph_find(&analysed->graph, nodes[3].symbol), &nodes[3]);
    assert_string_equal(analysed_text(analysed, nodes[3].range), "d");
    assert_string_equal(analysed_text(analysed, nodes[3].definitions.items[0].range),
                        "(= d (h a b))");
    assert_string_equal(analysed_text(analysed, nodes[1].definitions.items[0].range),
                        "(= b \"k\")");
    assert_int_equal(nodes[3].dependencies.count, 2);
    assert_int_equal(nodes[1].users.count, 1);
    analysed_free(analysed);
}

static void the_verdict_names_the_fragment(void **state) {
    (void)state;
    expect_verdict("(assert (= x (f a))) (assert (= (* 2 i) (div j 3)))", "straight-line, so");
    expect_verdict("(assert (or p (= x (f a))))", "straight-line, so");
    expect_verdict("(assert (or (= x (g a)) (= x (f a))))", "straight-line in each branch, so");
    expect_verdict("(assert (or (= x (g a)) (= a (f x))))", "straight-line in each branch, so");
    expect_verdict("(assert (= x (f x)))", "outside the straight-line fragment, so");
    expect_verdict("(assert (= x oops))", "not fully analysed");
    expect_verdict("(assert (= (* i j) 6))", "straight-line, but it uses non-linear arithmetic,");
    expect_verdict("(assert (= (* i j) 6)) (assert (= j 2))", "straight-line, so");
    expect_verdict("(declare-const w Real) (assert (exists ((v Real)) (< v w)))",
                   "straight-line, but it uses the sort Real and quantifiers,");
}

static void expect_large(Buffer *script, Fragment fragment, uint32_t warnings) {
    Analysed *analysed = analysed_new(script->items);
    assert_int_equal(analysed->graph.fragment, fragment);
    assert_int_equal(analysed->warnings.count, warnings);
    analysed_free(analysed);
    buffer_free(script);
}

static void deep_choices_are_walked(void **state) {
    (void)state;
    enum { DEPTH = 50000 };
    Buffer script = {0};
    buffer_add(&script, "(assert ");
    for (int i = 0; i < DEPTH; i++) buffer_format(&script, "(ite p (= x (str.at a %d)) ", i);
    buffer_add(&script, "true");
    for (int i = 0; i <= DEPTH; i++) buffer_add(&script, ")");
    expect_large(&script, FRAGMENT_EACH_BRANCH, 0);
}

static void shared_formulas_are_not_unfolded(void **state) {
    (void)state;
    Buffer script = {0};
    buffer_add(&script, "(define-fun e0 () Bool (= x (f x)))");
    for (int i = 1; i <= 100; i++)
        buffer_format(&script, "(define-fun e%d () Bool (or (and p e%d) (and o e%d)))", i, i - 1,
                      i - 1);
    buffer_add(&script, "(assert e100)");
    expect_large(&script, FRAGMENT_OUTSIDE, 1);
}

static void an_exhausted_expander_hides_no_other_violation(void **state) {
    (void)state;
    Buffer script = {0};
    buffer_add(&script, "(define-fun e0 ((s String)) String (f s))");
    for (int i = 1; i <= 60; i++)
        buffer_format(&script, "(define-fun e%d ((s String)) String (e%d (e%d s)))", i, i - 1,
                      i - 1);
    buffer_add(&script, "(assert (= x (e60 a))) (assert (= y (f y)))");
    expect_large(&script, FRAGMENT_OUTSIDE, 1);
}

static void long_programs_are_checked_at_each_step(void **state) {
    (void)state;
    enum { STEPS = 5000 };
    Buffer script = {0};
    buffer_add(&script, "(declare-const v0 String) (assert (= d \",\"))");
    for (int i = 1; i <= STEPS; i++) {
        buffer_format(&script,
                      "(declare-const v%d String)"
                      "(assert (ite p (= v%d v%d) (= v%d (str.replace v%d d \"\")))) (check-sat)\n",
                      i, i, i - 1, i, i - 1);
    }
    buffer_format(&script, "(push 1) (assert (= v0 (f v%d))) (check-sat) (pop 1) (check-sat)",
                  STEPS);
    expect_large(&script, FRAGMENT_EACH_BRANCH, 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(edges_carry_their_operations),
        cmocka_unit_test(nodes_have_roles_and_ranges),
        cmocka_unit_test(the_verdict_names_the_fragment),
        cmocka_unit_test(deep_choices_are_walked),
        cmocka_unit_test(shared_formulas_are_not_unfolded),
        cmocka_unit_test(an_exhausted_expander_hides_no_other_violation),
        cmocka_unit_test(long_programs_are_checked_at_each_step),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
