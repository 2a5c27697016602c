// The commands that ask about the last answer, and get-assertions.
#include "analysis/describe/text.h"
#include "analysis/eval/evaluator.h"
#include "analysis/term/walk.h"
#include "solver/script/arguments.h"
#include "solver/script/model_text.h"
#include "solver/script/state.h"

enum { EXPANSION_ALLOWANCE = 1 << 22, EVALUATION_ALLOWANCE = 1 << 28 };

static bool needs_verdict(Script *self, Verdict wanted, const char *what) {
    if (self->check && self->answer.result.verdict == wanted) return true;
    if (self->check)
        script_fail(self, self->command->range, "there is no %s: the last check-sat answered %s",
                    what, verdict_name(self->answer.result.verdict));
    else
        script_fail(self, self->command->range,
                    "there is no %s: a check-sat must come first, and after the last assert or pop",
                    what);
    return false;
}

static void refuse_size(Script *self) {
    script_fail(self, self->command->range,
                "the answer is sat, but the model takes more than %d MiB to print; get-value can "
                "give lengths or parts of it",
                MODEL_MAX_BYTES >> 20);
}

static Evaluator new_evaluator(Script *self) {
    return evaluator_new(&self->arena, regex_store_new(), &self->answer.result.model,
                         self->answer.options.strict_bounds, EVALUATION_ALLOWANCE);
}

static void add_source(Script *self, Range range) {
    describe_lines(&self->out, document_source(self->document)->text.items + range.start,
                   range.end - range.start);
}

static bool may_be_out_of_range(Evaluator *evaluator, const Term *read) {
    Value sequence = evaluator_value(evaluator, read->args[0]);
    Value index = evaluator_value(evaluator, read->args[1]);
    return sequence.kind != VALUE_SEQUENCE || index.kind != VALUE_INT || index.integer.small < 0 ||
           (size_t)index.integer.small >= sequence.sequence.count;
}

// Every read counts, also one that a guard makes harmless: whoever checks the model may evaluate
// it.
static bool has_open_read(Script *self, Evaluator *evaluator) {
    Expander expander =
        expander_new(document_terms(self->document), &self->arena, EXPANSION_ALLOWANCE);
    Map done = {.arena = &self->arena};
    array_each (premise, &self->answer.premises) {
        const Term *expanded = expander_expand(&expander, premise->term);
        if (!expanded) return true;
        if (!(expanded->flags & TERM_HAS_READ)) continue;
        TermWalk walk = term_walk(&self->arena, expanded, &done);
        for (const Term *term; (term = term_walk_next(&walk));) {
            map_add(&done, term->id);
            if (term->op == OP_SEQ_NTH && term->args[0]->sort == &sort_sequence &&
                may_be_out_of_range(evaluator, term))
                return true;
        }
    }
    return false;
}

static bool needs_reads(Script *self) {
    if (self->answer.options.strict_bounds) return false;
    if (self->answer.result.model.reads.count) return true;
    Evaluator evaluator = new_evaluator(self);
    bool open = has_open_read(self, &evaluator);
    regex_store_free(evaluator.regexes);
    return open;
}

void script_get_model(Script *self) {
    if (!needs_verdict(self, VERDICT_SAT, "model")) return;
    Symbols constants = answer_constants(&self->arena, self->document, self->command->index);
    if (!model_text(&self->out, &self->answer.result.model, constants, needs_reads(self),
                    self->settings.pretty))
        refuse_size(self);
}

// ((term value) …), a pair a line; or, for people, "term = value".
static bool add_valuation(Script *self, Evaluator *evaluator, const Node *node, bool first) {
    bool pretty = self->settings.pretty;
    Range range = command_node_range(self->command, node);
    Value value = evaluator_value(evaluator, node->term);
    if (value.kind == VALUE_UNDEFINED) {
        script_fail(self, range, "this term is undefined: an index is out of range in the model");
        return false;
    }
    if (value.kind == VALUE_UNKNOWN && !term_is_variable(node->term)) {
        script_fail(self, range,
                    "this term cannot be evaluated: it belongs to another theory, or is too large");
        return false;
    }
    buffer_add(&self->out, pretty ? (first ? "" : "\n") : (first ? "((" : ")\n ("));
    add_source(self, range);
    buffer_add(&self->out, pretty ? " = " : " ");
    if (model_text_value(&self->out, value, node->term->sort, pretty)) return true;
    refuse_size(self);
    return false;
}

void script_get_value(Script *self) {
    if (!needs_verdict(self, VERDICT_SAT, "model")) return;
    Evaluator evaluator = new_evaluator(self);
    const Node *list = command_argument(self->command);
    bool complete = true;
    node_each (node, list)
        complete = complete && add_valuation(self, &evaluator, node, node == list + 1);
    if (list->size == 1)
        buffer_add(&self->out, "()\n");
    else if (complete)
        buffer_add(&self->out, self->settings.pretty ? "\n" : "))\n");
    regex_store_free(evaluator.regexes);
}

static void begin_item(Script *self, const char *separator) {
    buffer_add(&self->out, self->out.count ? separator : "(");
}

static void end_list(Script *self) {
    buffer_add(&self->out, self->out.count ? ")\n" : "()\n");
}

void script_get_assignment(Script *self) {
    if (!needs_verdict(self, VERDICT_SAT, "model")) return;
    Evaluator evaluator = new_evaluator(self);
    Symbols symbols = document_symbols(self->document, self->command->index, &self->arena);
    array_each (entry, &symbols) {
        const Symbol *symbol = *entry;
        if (!symbol->is_label || symbol->sort != &sort_bool || !symbol->body) continue;
        Value value = evaluator_value(&evaluator, symbol->body);
        if (value.kind != VALUE_BOOL) continue;
        begin_item(self, " ");
        buffer_add_char(&self->out, '(');
        describe_symbol(&self->out, symbol->name);
        buffer_add(&self->out, value.truth ? " true)" : " false)");
    }
    end_list(self);
    regex_store_free(evaluator.regexes);
}

void script_get_assertions(Script *self) {
    Commands assertions = document_assertions(self->document, self->command->index, &self->arena);
    array_each (assertion, &assertions) {
        if ((*assertion)->has_errors) continue;
        begin_item(self, "\n ");
        add_source(self, command_node_range(*assertion, command_argument(*assertion)));
    }
    end_list(self);
}

// Unless the script announced that it wants cores, the check-sat spent no time on a small one.
static void minimise_core(Script *self) {
    if (self->answer.options.core) return;
    self->answer.options.core = true;
    Answer again =
        answer_solve(&self->answer_arena, self->document, self->check->index, self->answer.options);
    if (again.result.verdict == VERDICT_UNSAT) self->answer = again;
}

static void list_core(Script *self, bool assertions) {
    if (!needs_verdict(self, VERDICT_UNSAT, "unsat core")) return;
    minimise_core(self);
    array_each (index, &self->answer.result.core) {
        const Premise *premise = &self->answer.premises.items[*index];
        const Symbol *label = premise->command->label;
        if (assertions ? !label : premise->command != self->check) continue;
        begin_item(self, " ");
        if (assertions)
            describe_symbol(&self->out, label->name);
        else
            add_source(self, premise->range);
    }
    end_list(self);
}

void script_get_unsat_core(Script *self) {
    list_core(self, true);
}

void script_get_unsat_assumptions(Script *self) {
    list_core(self, false);
}
