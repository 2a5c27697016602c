#include "analysis/encoding/encoding.h"
#include "solver/operators/operator.h"

Rewriter rewriter_new(Workspace *work, TermStore *store, Arena *arena, Evaluator *ground) {
    Map empty = {.arena = arena};
    return (Rewriter){work, store, arena, ground, empty, empty, empty, empty, empty, empty, 0};
}

static Value ground_value(Rewriter *self, const Term *term) {
    if (!term_is_ground(term)) return (Value){.kind = VALUE_UNKNOWN};
    size_t allowance = self->ground->allowance = self->work->options.ground_letters;
    Value value = evaluator_value(self->ground, term);
    budget_spend(&self->work->budget, allowance - self->ground->allowance);
    return value;
}

const Regex *rewriter_regex(Rewriter *self, const Term *term) {
    Value value = ground_value(self, term);
    return value.kind == VALUE_REGEX ? value.regex : NULL;
}

bool rewriter_word(Rewriter *self, const Term *term, Word *word) {
    Value value = ground_value(self, term);
    if (value.kind != VALUE_STRING && value.kind != VALUE_SEQUENCE) return false;
    *word = encoding_word(self->arena, value);
    return true;
}

// A word that is too large for a literal is rewritten like one with variables.
const Term *rewriter_fold(Rewriter *self, const Term *term) {
    if (!term_is_ground(term)) return NULL;
    if (term->count == 0) return term;
    const Tuning *options = &self->work->options;
    Value value = ground_value(self, term);
    if (value.kind == VALUE_REGEX) return term;
    if (value.kind == VALUE_SEQUENCE && value.sequence.count > options->folded_elements)
        return NULL;
    if (term_is_text(term) && value_size(value) > options->folded_letters) return NULL;
    return value_term(self->store, value);
}

static const Term *assumed(Rewriter *self, const Term *term) {
    const Term *truth = term->sort == &sort_bool ? map_get(&self->truths, term->id) : NULL;
    return truth ? truth : term;
}

const Term *make_plain(Rewriter *self, Op op, const Sort *sort, const Term *const *args,
                       size_t count) {
    budget_spend(&self->work->budget, count);
    const Term *term = term_make(self->store, op, sort, args, count),
               *value = rewriter_fold(self, term);
    return value ? value : assumed(self, term);
}

void rewriter_assume(Rewriter *self, const Term *formula) {
    bool truth = formula->op != OP_NOT;
    const Term *atom = truth ? formula : formula->args[0];
    map_put(&self->truths, atom->id, make_bool(self, truth));
    interval_assume(self, atom, truth);
}

const Term *rewrite_top(Rewriter *self, const Term *term) {
    const OperatorRules *rules = operator_rules(term->op);
    ArenaMark mark = arena_mark(&self->work->scratch);
    const Term *result = rewriter_fold(self, term);
    if (!result) result = lift_cases(self, term);
    if (!result && rules->rewrite) result = rules->rewrite(self, term);
    arena_release(&self->work->scratch, mark);
    return result ? result : assumed(self, term);
}

typedef struct {
    const Term *term;
    uint32_t next, base; // how many operands were asked for, and where their images start
    bool spliced;        // leaves its operands to its parent, an application of the same operator
} Frame;

typedef struct {
    Array(Frame) frames;
    Terms images;
} Stacks;

static bool is_associative(Op op) {
    return op == OP_AND || op == OP_OR || op == OP_ADD || op == OP_STR_CONCAT ||
           op == OP_SEQ_CONCAT;
}

// Folding from the top takes a ground nest in one piece, and splicing does so for other nests. A
// shared term is spliced only on its first visit, so that sharing is not unfolded.
static void request(Rewriter *self, Stacks *stacks, const Term *term, Op parent) {
    const Term *image = map_get(&self->images, term->id);
    if (!image && (image = rewriter_fold(self, term))) map_put(&self->images, term->id, image);
    if (image) {
        array_push(self->arena, &stacks->images, image);
        return;
    }
    bool spliced = term->op == parent && is_associative(parent) &&
                   map_add(&self->images, map_pair(1, term->id));
    array_push(self->arena, &stacks->frames, (Frame){term, 0, stacks->images.count, spliced});
}

const Term *rewrite(Rewriter *self, const Term *term) {
    Stacks stacks = {0};
    for (request(self, &stacks, term, OP_ERROR); stacks.frames.count;) {
        Frame *top = &array_last(&stacks.frames);
        budget_spend(&self->work->budget, 1);
        if (top->next < top->term->count) {
            request(self, &stacks, top->term->args[top->next++], top->term->op);
            continue;
        }
        Frame frame = array_pop(&stacks.frames);
        if (frame.spliced) continue;
        const Term *image = frame.term, *const *args = frame.term->count
                                                           ? stacks.images.items + frame.base
                                                           : NULL;
        image = is_associative(image->op) ? term_make(self->store, image->op, image->sort, args,
                                                      stacks.images.count - frame.base)
                                          : term_with_args(self->store, image, args);
        image = rewrite_top(self, image);
        map_put(&self->images, frame.term->id, image);
        stacks.images.count = frame.base;
        array_push(self->arena, &stacks.images, image);
    }
    return map_get(&self->images, term->id);
}
