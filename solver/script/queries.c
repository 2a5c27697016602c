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
    else if (self->is_answer_lost)
        script_fail(self, self->command->range,
                    "there is no %s: the last answer was lost when the solver ended; repeat the "
                    "check-sat",
                    what);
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

// What was asserted is true, which for a quantified formula nothing else could tell.
static Evaluator informed_evaluator(Script *self) {
    Evaluator evaluator = new_evaluator(self);
    for (uint32_t i = 0; self->fallback && i < self->answer.premises.count; i++)
        evaluator_assume(&evaluator, self->answer.premises.items[i].term, value_bool(true));
    return evaluator;
}

// The tokens as they were written, but neither the comments nor the file's line ends.
static void add_source(Script *self, const Command *command, const Node *root) {
    Array(const Node *) ends = {0};
    for (const Node *node = root; node < root + root->size; node++) {
        if (node > root && (node[-1].kind != NODE_LIST || node[-1].size == 1))
            buffer_add_char(&self->out, ' ');
        if (node->kind == NODE_LIST) {
            buffer_add_char(&self->out, '(');
            array_push(&self->arena, &ends, node + node->size);
        } else {
            Slice text = syntax_text(&command->syntax, node);
            describe_lines(&self->out, text.bytes, text.length);
        }
        for (; ends.count && array_last(&ends) == node + 1; ends.count--)
            buffer_add_char(&self->out, ')');
    }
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

// Tells whether `self->fallback` may be asked. If so, script_end_work must follow.
static bool begin_fallback(Script *self) {
    if (!self->answer.options.fallback) return false;
    script_begin_work(self, self->answer.options.seconds);
    if (!script_isolate(self)) {
        script_end_work(self);
        return false;
    }
    if (!self->fallback)
        self->fallback = valuation_new(document_terms(self->document), &self->answer.options);
    return true;
}

// Z3 gives values to the symbols of other theories that the check did not mention.
static void complete_model(Script *self, Model *model, Symbols declared) {
    bool is_complete = true;
    array_each (symbol, &declared) is_complete &= model_get(model, *symbol).kind != VALUE_UNKNOWN;
    if (is_complete || !begin_fallback(self)) return;
    valuation_complete(self->fallback, model, declared.items, declared.count);
    script_end_work(self);
}

void script_get_model(Script *self) {
    if (!needs_verdict(self, VERDICT_SAT, "model")) return;
    Symbols all = document_symbols(self->document, self->command->index, &self->arena);
    Symbols declared = {0};
    array_each (symbol, &all)
        if ((*symbol)->kind == SYMBOL_DECLARED && (*symbol)->sort != &sort_error &&
            !(*symbol)->command->has_errors)
            array_push(&self->arena, &declared, *symbol);
    Model *model = &self->answer.result.model;
    complete_model(self, model, declared);
    if (!model_text(&self->out, model, declared, needs_reads(self), self->settings.pretty))
        refuse_size(self);
}

// The evaluator's value if it has one, else Z3's.
static Value value_of(Script *self, Evaluator *evaluator, const Term *term) {
    Value value = evaluator_value(evaluator, term);
    if (value.kind == VALUE_UNKNOWN) value = evaluator_lazy_value(evaluator, term); // too long?
    if (value.kind == VALUE_INT && term->sort == &sort_real) { // the arm of an `ite`
        Buffer text = {.arena = &self->arena};
        bool negative = value.integer.small < 0;
        integer_print(&text, negative ? integer_negate(value.integer) : value.integer);
        return (Value){VALUE_FOREIGN, .text = arena_format(
                                          text.arena, negative ? "(- %s.0)" : "%s.0", text.items)};
    }
    if (value.kind != VALUE_UNKNOWN || !begin_fallback(self)) return value;
    value = valuation_of(self->fallback, &self->answer.result.model, term);
    script_end_work(self);
    return value;
}

static void refuse_value(Script *self, Range range) {
    const char *reason = self->fallback ? valuation_failure(self->fallback)
                                        : "it is too large, or it needs the Z3 fallback";
    script_fail(self, range, "this term cannot be evaluated: %s",
                reason ? reason : "it is too large, or Z3 gives it no value");
}

static bool add_value(Script *self, Evaluator *evaluator, const Node *node) {
    Range range = command_node_range(self->command, node);
    Value value = value_of(self, evaluator, node->term);
    if (value.kind == VALUE_UNDEFINED)
        script_fail(self, range, "this term is undefined: an index is out of range in the model");
    else if (value.kind == VALUE_UNKNOWN && !term_is_variable(node->term))
        refuse_value(self, range);
    else if (model_text_value(&self->out, value, node->term->sort, self->settings.pretty))
        return true;
    else
        refuse_size(self);
    return false;
}

// ((term value) …), a pair a line; or, for people, "term = value".
static bool add_valuation(Script *self, Evaluator *evaluator, const Node *node, bool first) {
    bool pretty = self->settings.pretty;
    buffer_add(&self->out, pretty ? (first ? "" : "\n") : (first ? "((" : ")\n ("));
    add_source(self, self->command, node);
    buffer_add(&self->out, pretty ? " = " : " ");
    return add_value(self, evaluator, node);
}

void script_eval(Script *self) {
    if (!needs_verdict(self, VERDICT_SAT, "model")) return;
    Evaluator evaluator = informed_evaluator(self);
    if (add_value(self, &evaluator, command_argument(self->command))) buffer_add(&self->out, "\n");
    regex_store_free(evaluator.regexes);
}

void script_get_value(Script *self) {
    if (!needs_verdict(self, VERDICT_SAT, "model")) return;
    Evaluator evaluator = informed_evaluator(self);
    const Node *list = command_argument(self->command);
    bool complete = true;
    node_each (node, list)
        complete = complete && add_valuation(self, &evaluator, node, node == list + 1);
    if (complete) buffer_add(&self->out, self->settings.pretty ? "\n" : "))\n");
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
    Evaluator evaluator = informed_evaluator(self);
    Symbols symbols = document_symbols(self->document, self->command->index, &self->arena);
    array_each (entry, &symbols) {
        const Symbol *symbol = *entry;
        if (!symbol->is_label || symbol->sort != &sort_bool || !symbol->body) continue;
        Value value = value_of(self, &evaluator, symbol->body);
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
        add_source(self, *assertion, command_argument(*assertion));
    }
    end_list(self);
}

// Unless the script announced that it wants cores, the check-sat spent no time on a small one.
static void minimise_core(Script *self) {
    if (self->answer.options.core) return;
    self->answer.options.core = true;
    SolveOptions options = self->answer.options;
    options.refuted = &self->answer.result;
    Answer again = script_solve(self, self->check, options);
    if (again.result.verdict == VERDICT_UNSAT) self->answer = again;
}

static void list_core(Script *self, bool names, bool assumptions) {
    if (!needs_verdict(self, VERDICT_UNSAT, "unsat core")) return;
    script_begin_work(self, self->answer.options.seconds);
    minimise_core(self);
    script_end_work(self);
    array_each (index, &self->answer.result.core) {
        const Premise *premise = &self->answer.premises.items[*index];
        const Symbol *label = premise->command->label;
        if (premise->command == self->check ? !assumptions : !names || !label) continue;
        begin_item(self, " ");
        if (label)
            describe_symbol(&self->out, label->name);
        else
            add_source(self, premise->command, premise->node);
    }
    end_list(self);
}

// Z3 lists the assumptions here too, and tools rely on it unless they mean to ask for them apart.
void script_get_unsat_core(Script *self) {
    list_core(self, true, !script_flag(self, FLAG_UNSAT_ASSUMPTIONS));
}

void script_get_unsat_assumptions(Script *self) {
    list_core(self, false, true);
}
