#include "analysis/eval/evaluator.h"

#include "analysis/eval/operation.h"

enum { CALL_COST = 256 };    // in letters: about the memory of a call's values
enum { LONGEST_CYCLE = 64 }; // in frames

typedef struct {
    const Term *term;
    Map *scope;    // the values so far under the parameters of the enclosing call
    uint32_t next; // how many operands were asked for
    uint32_t base; // where their values start
    bool spliced;  // leaves its operands to its parent, an application of the same operator
} Frame;

struct EvaluatorStacks {
    Array(Frame) frames;
    Array(Value) values;
};

Evaluator evaluator_new(Arena *arena, RegexStore *regexes, const Model *model, bool strict,
                        size_t allowance) {
    return (Evaluator){.arena = arena,
                       .regexes = regexes,
                       .model = model,
                       .strict = strict,
                       .allowance = allowance,
                       .values = {.arena = arena},
                       .definitions = {.arena = arena},
                       .ropes = {.arena = arena},
                       .stacks = arena_new(arena, struct EvaluatorStacks, 1)};
}

static void remember(Evaluator *self, Map *scope, const Term *term, Value value) {
    map_put(scope, term->id, arena_copy(self->arena, &value, sizeof value));
}

static void request(Evaluator *self, const Term *term, Map *scope, bool spliced) {
    struct EvaluatorStacks *stacks = self->stacks;
    if (!(term->flags & TERM_HAS_VARIABLE)) scope = &self->values;
    const Value *known = map_get(scope, term->id);
    if (known)
        array_push(self->arena, &stacks->values, *known);
    else
        array_push(self->arena, &stacks->frames,
                   (Frame){term, scope, 0, stacks->values.count, spliced});
}

static void finish(Evaluator *self, Value value) {
    Frame frame = array_pop(&self->stacks->frames);
    remember(self, frame.scope, frame.term, value);
    self->stacks->values.count = frame.base;
    array_push(self->arena, &self->stacks->values, value);
}

// A nest of concatenations is done at once, since doing each would take quadratic time. A shared
// one is spliced only on its first visit, so that sharing is not unfolded.
static void request_operand(Evaluator *self, Frame *frame, uint32_t index) {
    const Term *operand = frame->term->args[index];
    Op op = operand->op;
    bool nests = op == frame->term->op &&
                 (op == OP_STR_CONCAT || op == OP_SEQ_CONCAT || op == OP_RE_CONCAT ||
                  op == OP_RE_UNION || op == OP_RE_INTER || (op == OP_RE_DIFF && index == 0));
    frame->next++;
    request(self, operand, frame->scope, nests && map_add(frame->scope, map_pair(1, operand->id)));
}

static void step_ite(Evaluator *self, Frame *frame) {
    if (frame->next == 0) {
        request_operand(self, frame, 0);
        return;
    }
    Value last = array_last(&self->stacks->values);
    if (frame->next == 1 && last.kind == VALUE_BOOL)
        request_operand(self, frame, last.truth ? 1 : 2);
    else
        finish(self, last);
}

// Kleene's three-valued logic.
static void step_connective(Evaluator *self, Frame *frame) {
    const Term *term = frame->term;
    bool decisive = term->op != OP_AND;
    if (frame->next > 0) {
        Value last = array_last(&self->stacks->values);
        bool negated = term->op == OP_IMPLIES && frame->next < term->count;
        if (last.kind == VALUE_BOOL && (last.truth != negated) == decisive) {
            finish(self, value_bool(decisive));
            return;
        }
    }
    if (frame->next < term->count) {
        request_operand(self, frame, frame->next);
        return;
    }
    Value result = value_bool(!decisive);
    for (uint32_t i = frame->base; i < self->stacks->values.count; i++) {
        Value value = self->stacks->values.items[i];
        if (value.kind != VALUE_BOOL && result.kind != VALUE_UNKNOWN) result = value;
    }
    finish(self, result);
}

static bool is_undefined_call(const Operation *call) {
    for (size_t i = 0; i < call->count && call->term->symbol->kind == SYMBOL_RECURSIVE; i++)
        if (call->args[i].kind == VALUE_UNDEFINED) return true;
    return false;
}

static bool has_same_arguments(const Evaluator *self, const Frame *frame, const Operation *call) {
    for (size_t i = 0; i < call->count; i++) {
        Value a = self->stacks->values.items[frame->base + i], b = call->args[i];
        if (a.kind != VALUE_STRING || b.kind != VALUE_STRING || !word_equal(a.word, b.word))
            return false;
    }
    return true;
}

// Whether a predicate on strings comes back to the same call through nothing but `and`, `or`, arms
// of `ite` and other calls. Its definition then allows the call to be true, and a model takes it
// so: it has the greatest solution of the definition.
static bool is_circular(const Evaluator *self, const Operation *call) {
    if (!self->model || !call->count || call->term->sort != &sort_bool) return false;
    const Frame *frames = self->stacks->frames.items;
    uint32_t top = self->stacks->frames.count - 1;
    for (uint32_t i = top; i-- > 0 && top - i <= LONGEST_CYCLE;) {
        const Term *term = frames[i].term;
        bool in_body = term->op == OP_APPLY && frames[i].next > term->count;
        if (in_body && term->symbol == call->term->symbol &&
            has_same_arguments(self, &frames[i], call))
            return true;
        bool in_arm = term->op == OP_ITE && frames[i].next > 1;
        if (!in_body && !in_arm && term->op != OP_AND && term->op != OP_OR) return false;
    }
    return false;
}

static void step_symbol(Evaluator *self, Frame *frame, const Operation *call) {
    const Symbol *symbol = frame->term->symbol;
    const Term *body = symbol->body ? symbol->body : map_get(&self->definitions, frame->term->id);
    if (frame->next > frame->term->count) {
        finish(self, array_last(&self->stacks->values));
    } else if (symbol->kind == SYMBOL_DECLARED && symbol->arity == 0 && self->model && !body) {
        finish(self, model_get(self->model, symbol));
    } else if (is_undefined_call(call)) {
        finish(self, (Value){.kind = VALUE_UNDEFINED});
    } else if (symbol->kind == SYMBOL_RECURSIVE && is_circular(self, call)) {
        finish(self, value_bool(true));
    } else if (!body || call->count != symbol->arity ||
               !operation_spend(call, call->count ? CALL_COST : 1)) {
        finish(self, value_unknown());
    } else {
        Map *scope = &self->values;
        if (call->count) scope = arena_copy(self->arena, &(Map){.arena = self->arena}, sizeof(Map));
        for (size_t i = 0; i < call->count; i++)
            remember(self, scope, symbol->parameters[i], call->args[i]);
        // A constant that is defined by itself is unknown, rather than a way to run out of memory.
        if (!call->count) remember(self, scope, frame->term, value_unknown());
        frame->next++;
        request(self, body, scope, false);
    }
}

static void step(Evaluator *self) {
    struct EvaluatorStacks *stacks = self->stacks;
    Frame *frame = &array_last(&stacks->frames);
    const Term *term = frame->term;
    if (term->op == OP_ITE) {
        step_ite(self, frame);
    } else if (term->op == OP_AND || term->op == OP_OR || term->op == OP_IMPLIES) {
        step_connective(self, frame);
    } else if (frame->next < term->count) {
        request_operand(self, frame, frame->next);
    } else if (frame->spliced) {
        stacks->frames.count--;
    } else {
        Operation operation = {self,
                               self->arena,
                               term,
                               term->op,
                               stacks->values.items + frame->base,
                               stacks->values.count - frame->base};
        if (term->op == OP_APPLY)
            step_symbol(self, frame, &operation);
        else
            finish(self, operation_apply(&operation));
    }
}

Value evaluator_lazy_value(Evaluator *self, const Term *term) {
    if (term->flags & TERM_HAS_ERROR) return value_unknown();
    array_reserve(self->arena, &self->stacks->values, 1);
    request(self, term, &self->values, false);
    while (self->stacks->frames.count) step(self);
    return array_pop(&self->stacks->values);
}

Value evaluator_value(Evaluator *self, const Term *term) {
    return rope_flatten(&(Operation){self, .arena = self->arena}, evaluator_lazy_value(self, term));
}

bool evaluator_define(Evaluator *self, const Term *variable, const Term *term) {
    if (map_find(&self->definitions, variable->id)) return false;
    map_put(&self->definitions, variable->id, term);
    return true;
}

void evaluator_assume(Evaluator *self, const Term *term, Value value) {
    remember(self, &self->values, term, value);
}

void evaluator_recover(Evaluator *self) {
    self->stacks->frames.count = self->stacks->values.count = 0;
}
