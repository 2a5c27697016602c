// out-of-range and empty-match, where the constants in a term show them whatever the model is.
#include "analysis/describe/describe.h"
#include "analysis/eval/evaluator.h"
#include "analysis/lint/lint.h"

// The work is bounded by the size of the command, however long a chain of definitions it ends.
enum { ALLOWANCE = 32, ALLOWANCE_PER_BYTE = 2, REGEX_ALLOWANCE = 1 << 11, BOUND_STEPS = 128 };

typedef struct {
    Diagnostics *out;
    const Command *command;
    Arena arena;
    Evaluator evaluator; // made when first needed
    uint32_t steps;
} Constants;

static Value value_of(Constants *self, const Term *term) {
    if (term->op == OP_INTEGER) return value_int(term->integer);
    if (term->op == OP_STRING) return value_string(term->word);
    if (term->flags & (TERM_HAS_VARIABLE | TERM_HAS_ERROR)) return (Value){.kind = VALUE_UNKNOWN};
    size_t bytes = self->command->range.end - self->command->range.start;
    if (!self->evaluator.regexes)
        self->evaluator = evaluator_new(&self->arena, regex_store_new(), NULL, false,
                                        ALLOWANCE + ALLOWANCE_PER_BYTE * bytes);
    if (term->sort == &sort_regex) self->evaluator.allowance += REGEX_ALLOWANCE;
    return evaluator_value(&self->evaluator, term);
}

#define UNBOUNDED ((int64_t)1 << 40)

static int64_t least(int64_t a, int64_t b) {
    return a < b ? a : b;
}

// The most elements that the sequence can have.
static int64_t length_bound(Constants *self, const Term *term) {
    if (!self->steps) return UNBOUNDED;
    self->steps--;
    int64_t sum = 0;
    switch (term->op) {
    case OP_SEQ_EMPTY: return 0;
    case OP_SEQ_UNIT:
    case OP_SEQ_AT: return 1;
    case OP_SEQ_CONCAT:
        for (uint32_t i = 0; i < term->count && sum < UNBOUNDED; i++)
            sum += length_bound(self, term->args[i]);
        return least(sum, UNBOUNDED);
    case OP_SEQ_WRITE:
    case OP_SEQ_UPDATE:
    case OP_SEQ_REV: return length_bound(self, term->args[0]);
    case OP_APPLY:
        if (term->symbol->kind == SYMBOL_DEFINED && !term->count)
            return length_bound(self, term->symbol->body);
        break;
    default: break;
    }
    Value value = value_of(self, term);
    if (value.kind == VALUE_SEQUENCE) return (int64_t)value.sequence.count;
    if (term->op == OP_SEQ_EXTRACT) value = value_of(self, term->args[2]);
    return value.kind == VALUE_INT && value.integer.small >= 0
               ? least(value.integer.small, UNBOUNDED)
               : UNBOUNDED;
}

static const char *shown(Constants *self, Value value) {
    Buffer text = {.arena = &self->arena};
    describe_value(&text, value, DESCRIBE_SHORT);
    return buffer_text(&text);
}

// Why the access is out of range, or NULL.
static const char *range_fault(Constants *self, const Term *access) {
    Value count = access->op == OP_SEQ_EXTRACT ? value_of(self, access->args[2]) : (Value){0};
    if (count.kind == VALUE_INT && count.integer.small < 0)
        return arena_format(&self->arena, "the count %s is negative", shown(self, count));
    Value index = value_of(self, access->args[1]);
    if (index.kind != VALUE_INT) return NULL;
    if (index.integer.small < 0)
        return arena_format(&self->arena, "the index %s is negative", shown(self, index));
    self->steps = BOUND_STEPS;
    int64_t bound = length_bound(self, access->args[0]);
    if (bound == UNBOUNDED || index.integer.small < bound) return NULL;
    if (!bound) return "the sequence is empty";
    return arena_format(&self->arena,
                        "the index is %s, but the sequence has no element after index %lld",
                        shown(self, index), (long long)bound - 1);
}

static void lint_access(Constants *self, const Node *call) {
    const char *fault = range_fault(self, call->term);
    Op op = call->term->op;
    if (fault)
        diagnostics_add(self->out, CODE_OUT_OF_RANGE, call->range,
                        "%s, so this `%s` %s, or is undefined under strict bounds", fault,
                        operator_name(op), lint_out_of_range_effect(op));
}

const char *lint_out_of_range_effect(Op op) {
    if (op == OP_SEQ_NTH) return "can be any value";
    return op == OP_SEQ_WRITE || op == OP_SEQ_UPDATE ? "changes nothing" : "is empty";
}

static void lint_pattern(Constants *self, const Node *call) {
    Op op = call->term->op;
    Value pattern = value_of(self, call->term->args[1]);
    Range range = node_child(call, 2)->range;
    if (pattern.kind == VALUE_STRING && !pattern.word.length)
        diagnostics_add(self->out, CODE_EMPTY_MATCH, range,
                        "`%s` never finds the empty string, so it leaves its input whole; give it "
                        "a character or more",
                        operator_name(op));
    if (pattern.kind == VALUE_REGEX && pattern.regex->nullable)
        diagnostics_add(self->out, CODE_EMPTY_MATCH, range,
                        "this regex matches the empty string, %s `%s` %s; let it need a character, "
                        "as with `re.+` for `re.*`",
                        op == OP_STR_REPLACE_RE ? "so" : "but", operator_name(op),
                        op == OP_STR_REPLACE_RE ? "only inserts at the start"
                                                : "skips empty matches");
}

static void lint_call(Constants *self, const Node *call) {
    switch (call->term->op) {
    case OP_SEQ_NTH:
    case OP_SEQ_AT:
    case OP_SEQ_EXTRACT:
    case OP_SEQ_WRITE:
    case OP_SEQ_UPDATE: lint_access(self, call); break;
    case OP_STR_SPLIT:
    case OP_STR_SPLITRE:
    case OP_STR_MATCH_ALL:
    case OP_STR_REPLACE_ALL:
    case OP_STR_REPLACE_RE:
    case OP_STR_REPLACE_RE_ALL: lint_pattern(self, call); break;
    default: break;
    }
}

void lint_constant_operands(Diagnostics *out, const Command *command) {
    Constants self = {.out = out, .command = command};
    const Syntax *syntax = &command->syntax;
    for (const Node *node = syntax->nodes; node < syntax->nodes + syntax->count; node++)
        if (node->size > 3 && node->term && node->term->op == node[1].op) lint_call(&self, node);
    if (self.evaluator.regexes) regex_store_free(self.evaluator.regexes);
    arena_free(&self.arena);
}
