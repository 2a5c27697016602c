// Puts a problem together. Each problem first draws its own habits, such as how often it leaves
// constants unevaluated: a fault that needs one feature several times over is then far likelier to
// show than if every problem had a little of everything.
#include "tests/support/planted_parts.h"

enum { ONE_LARGE_IN = 25 };

static void declare_inputs(Planted *self) {
    static const Sort *const sorts[] = {&sort_string, &sort_string, &sort_sequence,
                                        &sort_int,    &sort_int,    &sort_bool};
    for (size_t i = 0; i < COUNT_OF(sorts); i++)
        if (sorts[i] != &sort_sequence || !self->kind.strings_only)
            planted_declare(self, sorts[i], planted_some_value(self, sorts[i], 5));
}

static void add_small_parts(Planted *self) {
    for (uint32_t i = planted_below(self, 3); i > 0; i--) planted_add_definition(self);
    self->transduces = !self->kind.strings_only && planted_one_in(self, 4);
    for (uint32_t i = self->transduces ? planted_below(self, 3) : 0; i > 0; i--)
        planted_add_transduction(self);
    if (planted_one_in(self, 12)) planted_add_differences(self);
    if (planted_one_in(self, 5)) planted_add_table(self);
    if (planted_one_in(self, 8)) planted_add_member(self, planted_term(self, &sort_regex, 3));
    if (planted_one_in(self, 10))
        planted_add_reads(self, planted_term(self, planted_text_sort(self), 1));
    for (uint32_t i = self->kind.outside ? planted_below(self, 3) : 0; i > 0; i--)
        planted_add_pieces(self);
    for (uint32_t i = 1 + planted_below(self, 3); i > 0; i--) planted_add_fact(self);
    if (planted_below(self, 2)) planted_add_decoys(self);
}

Planted *planted_new(Choices choices, PlantedKind kind) {
    Planted *self = memory_resize(NULL, sizeof *self);
    *self = (Planted){.kind = kind,
                      .document = transducers_document(),
                      .choices = choices,
                      .random = {(uint64_t)choices.seed << 32}};
    self->store = document_terms(self->document);
    self->model = model_new(&self->arena);
    self->evaluator = evaluator_new(&self->arena, regex_store_new(), &self->model, kind.strict, 0);
    self->large = planted_one_in(self, ONE_LARGE_IN);
    self->long_numerals = !self->large && planted_one_in(self, 25);
    self->chooses = !self->large && planted_one_in(self, 6);
    static const uint32_t shares[2][4] = {{0, 0, 1, 6}, {0, 4, 4, 6}};
    self->unevaluated = shares[self->large][planted_below(self, 4)];
    declare_inputs(self);
    // A large part stands nearly alone, or the solver would seldom get to the end.
    if (self->large)
        planted_add_large(self);
    else
        add_small_parts(self);
    if (planted_below(self, 5) < (self->large ? 4 : 1)) planted_add_bounds(self);
    while (!self->assertions.count) planted_add_fact(self);
    self->reads_closed = true;
    return self;
}

void planted_free(Planted *self) {
    regex_store_free(self->evaluator.regexes);
    document_free(self->document);
    arena_free(&self->arena);
    memory_free(self);
}
