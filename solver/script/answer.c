#include "solver/script/answer.h"

#include <string.h>

#include "analysis/describe/describe.h"
#include "analysis/eval/evaluator.h"
#include "analysis/graph/analysis.h"
#include "analysis/graph/locator.h"
#include "analysis/lint/lint.h"
#include "solver/script/arguments.h"

enum { EXPANSION_ALLOWANCE = 1 << 22, EVALUATION_ALLOWANCE = 1 << 26, MOST_REMARKS = 100 };

typedef struct {
    Answer answer;
    Arena *arena;
    Terms terms;
    const Command *omitted; // the first command whose assertions are no premises
    Expander expander;
    Locator locator;
} Question;

static void add_premise(Question *self, Premise premise) {
    array_push(self->arena, &self->answer.premises, premise);
    array_push(self->arena, &self->terms, premise.term);
}

static void add_premises(Question *self, const Command *command) {
    if (command->has_errors) {
        if (!self->omitted) self->omitted = command;
    } else if (command->kind == COMMAND_ASSERT) {
        add_premise(self, (Premise){command, NULL, command->terms.items[0], command->range});
    } else if (command->terms.count) {
        // Z3 also takes assumptions after a plain check-sat, with no list around them.
        const Node *first = command_argument(command),
                   *end = command->syntax.nodes + command->syntax.count;
        if (command->kind == COMMAND_CHECK_SAT_ASSUMING) first++;
        for (const Node *node = first; node < end; node += node->size)
            add_premise(self,
                        (Premise){command, node, node->term, command_node_range(command, node)});
    }
}

static Range range_of(Question *self, SolvePlace place, Range otherwise) {
    if (place.assertion >= self->answer.premises.count) return otherwise;
    const Premise *premise = &self->answer.premises.items[place.assertion];
    if (!place.term || !expander_expand(&self->expander, premise->term)) return premise->range;
    Range range = locator_find(&self->locator, premise->command->index, place.term);
    return range_contains(premise->range, range) ? range : premise->range;
}

static const char *explain_access(Question *self, Evaluator *evaluator, const Term *access) {
    Buffer text = {.arena = self->arena};
    buffer_add(&text, "the model relies on an access out of range");
    if (!access || access->count < 2) return text.items;
    buffer_add(&text, ": `");
    describe_smtlib(&text, access, DESCRIBE_SHORT);
    buffer_format(&text, "` %s",
                  access->op == OP_SEQ_NTH ? "can be any string"
                                           : lint_out_of_range_effect(access->op));
    Value sequence = evaluator_value(evaluator, access->args[0]);
    Value index = evaluator_value(evaluator, access->args[1]);
    if (sequence.kind != VALUE_SEQUENCE || index.kind != VALUE_INT) return text.items;
    bool inside = index.integer.small >= 0 && (size_t)index.integer.small < sequence.sequence.count;
    if (inside) {
        buffer_add(&text, ", as its count is negative");
    } else {
        buffer_add(&text, ", as the index is ");
        describe_value(&text, index, DESCRIBE_SHORT);
        buffer_format(&text, " and the length %zu", sequence.sequence.count);
    }
    return text.items;
}

static void add_remarks(Question *self) {
    Answer *answer = &self->answer;
    if (!answer->result.out_of_range.count) return;
    RegexStore *regexes = regex_store_new();
    Evaluator evaluator =
        evaluator_new(self->arena, regexes, &answer->result.model, false, EVALUATION_ALLOWANCE);
    array_each (place, &answer->result.out_of_range) {
        if (answer->out_of_range.count == MOST_REMARKS) break;
        array_push(self->arena, &answer->out_of_range,
                   (Remark){range_of(self, *place, answer->place),
                            explain_access(self, &evaluator, place->term)});
    }
    regex_store_free(regexes);
}

static const char *explain_omission(Question *self, const Command *command) {
    if (command->constrains)
        return arena_format(self->arena, "`%s` is not supported, so what it asserts is missing",
                            command->name);
    return command->kind == COMMAND_ASSERT ? "an assertion has errors" : "the command has errors";
}

static void place_result(Question *self) {
    Answer *answer = &self->answer;
    SolveResult *result = &answer->result;
    if (result->verdict == VERDICT_UNSAT) {
        array_each (premise, &result->core)
            array_push(self->arena, &answer->core, answer->premises.items[*premise].range);
    } else if (self->omitted) {
        result->verdict = VERDICT_UNKNOWN;
        result->reason = explain_omission(self, self->omitted);
        result->cause = "incomplete";
        answer->place = self->omitted->range;
    } else if (result->verdict == VERDICT_SAT) {
        add_remarks(self);
    } else {
        answer->place = range_of(self, result->place, answer->place);
    }
}

Answer answer_solve(Arena *arena, Document *document, uint32_t index, SolveOptions options) {
    uint32_t end = document_source(document)->text.count;
    TermStore *store = document_terms(document);
    Question self = {.answer = {.options = options, .place = {end, end}},
                     .arena = arena,
                     .omitted = document_unread(document, index),
                     .expander = expander_new(store, arena, EXPANSION_ALLOWANCE)};
    self.locator = locator_new(arena, document, &self.expander);
    Commands assertions = document_assertions(document, index, arena);
    array_each (assertion, &assertions) add_premises(&self, *assertion);
    if (index < document_command_count(document)) {
        const Command *command = document_command(document, index);
        self.answer.place = command->range;
        if (command_is_check(command)) add_premises(&self, command);
    }
    self.answer.result = solve(arena, store, self.terms.items, self.terms.count, options);
    place_result(&self);
    return self.answer;
}

bool answer_strict_bounds(Document *document, uint32_t index, bool preset) {
    while (index-- > 0) {
        const Command *command = document_command(document, index);
        if (command->has_errors) continue;
        if (command->kind == COMMAND_RESET) break;
        if (command->kind != COMMAND_SET_OPTION || !command->value ||
            strcmp(command->keyword, ":strict-bounds") != 0)
            continue;
        if (strcmp(command->value, "true") == 0) return true;
        if (strcmp(command->value, "false") == 0) return false;
    }
    return preset;
}

// The latest since the check before. NULL if there is none, or if it says neither sat nor unsat.
static const Command *stated_status(Document *document, uint32_t index) {
    while (index-- > 0) {
        const Command *command = document_command(document, index);
        if (command->kind == COMMAND_RESET || command_is_check(command)) break;
        if (command->kind != COMMAND_SET_INFO || command->has_errors || !command->value ||
            strcmp(command->keyword, ":status") != 0)
            continue;
        bool decided = strcmp(command->value, "sat") == 0 || strcmp(command->value, "unsat") == 0;
        return decided ? command : NULL;
    }
    return NULL;
}

void answer_check_status(Diagnostics *out, Document *document, uint32_t index, Verdict verdict,
                         bool strict_bounds) {
    const Command *stated = stated_status(document, index);
    const char *found = verdict_name(verdict);
    if (!stated || verdict == VERDICT_UNKNOWN || strcmp(stated->value, found) == 0) return;
    const Source *source = document_source(document);
    const Command *check = document_command(document, index);
    Range place = check ? check->range : (Range){source->text.count, source->text.count};
    diagnostics_add(out, CODE_STATUS, stated->range,
                    "`:status` says %s, but the check on line %u is %s%s", stated->value,
                    source_line_at(source, place.start) + 1, found,
                    strict_bounds ? " under strict bounds" : "");
    diagnostics_relate(out, place, "the check");
}

Symbols answer_constants(Arena *arena, Document *document, uint32_t index) {
    Symbols symbols = document_symbols(document, index, arena), constants = {0};
    array_each (symbol, &symbols)
        if ((*symbol)->kind == SYMBOL_DECLARED && !(*symbol)->arity &&
            (*symbol)->sort != &sort_error)
            array_push(arena, &constants, *symbol);
    return constants;
}
