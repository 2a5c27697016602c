// Gives each term's node its operands and, from the term's step in the encoding, its operation.
#include "analysis/encoding/encoding.h"
#include "solver/automata/reduce.h"
#include "solver/automata/scan.h"
#include "solver/automata/shapes.h"
#include "solver/automata/window.h"
#include "solver/engines/propagation/network.h"
#include "solver/operators/membership.h"
#include "solver/operators/preimages.h"
#include "solver/operators/transducer.h"

enum {
    LARGEST_FIXED_BOUND = 128,
    LARGEST_BOUND_FROM_END = 16,
    LONGEST_CHAIN = 32,
    MANY_READS = 3,
    BLOCK = 24
};

static const Word dagger = {(const uint32_t[]){LETTER_DAGGER}, 1};
static const Word hole = {(const uint32_t[]){LETTER_HOLE}, 1};
static const Word hole_element = {(const uint32_t[]){LETTER_HOLE, LETTER_DAGGER}, 2};

// A step, with what its constant operands are.
typedef struct {
    Step step;
    const Regex *pattern;
    Word separator, replacement;
    Window window;
} Plan;

static void set_operation(WordNode *node, NodeKind kind, WordNode *first, WordNode *second) {
    node->kind = kind;
    node->operands[0] = first;
    node->operands[1] = second;
}

static bool is_number_up_to(const Term *term, int64_t least, int64_t most) {
    return term->op == OP_INTEGER && term->integer.small >= least && term->integer.small <= most;
}

// How many of the subject's elements the problem reads at constant indices, if they are many.
static int64_t constant_reads(const Network *self, const Term *subject) {
    const MapValue *count = map_find(&self->solver->constant_reads, subject->id);
    return count && count->number >= MANY_READS ? (int64_t)count->number : 0;
}

// Many reads of one sequence go through blocks of it, so that few automata count from its start.
static bool define_in_block(Network *self, WordNode *node, Step step) {
    TermStore *store = self->solver->store;
    if (step.kind != STEP_ELEM || !constant_reads(self, step.subject) ||
        !is_number_up_to(step.index, BLOCK, INT32_MAX))
        return false;
    int64_t index = step.index->integer.small;
    const Term *block = term_make(
        store, OP_SEQ_EXTRACT, &sort_sequence,
        TERMS(step.subject, term_number(store, index - index % BLOCK), term_number(store, BLOCK)));
    set_operation(node, NODE_ALIAS,
                  network_node(self, term_make(store, OP_SEQ_NTH, &sort_string,
                                               TERMS(block, term_number(store, index % BLOCK)))),
                  NULL);
    return true;
}

static Bound stop_of(Network *self, WordNode *node, Step step, const Term *rest) {
    Rewriter *plain = &self->solver->plain;
    const Term *left_over = make_subtract(plain, rest, step.count);
    const Term *length = make_length(plain, step.subject);
    if (interval_of(plain, left_over).high <= 0 || known_at_most(plain, length, step.count))
        return (Bound){BOUND_FROM_END, 0};
    if (is_number_up_to(step.count, 0, LARGEST_FIXED_BOUND))
        return (Bound){BOUND_FIXED, (uint32_t)step.count->integer.small};
    if (is_number_up_to(left_over, 0, LARGEST_BOUND_FROM_END))
        return (Bound){BOUND_FROM_END, (uint32_t)left_over->integer.small};
    return (Bound){
        BOUND_COUNTED,
        network_register(self, node->term, 1, make_length(plain, node->term), &node->registers)};
}

static Window window_of(Network *self, WordNode *node, Step step, Word patch) {
    Rewriter *plain = &self->solver->plain;
    const Term *length = make_length(plain, step.subject),
               *rest = make_subtract(plain, length, step.index);
    Window window = {
        .sequence = step.subject->sort == &sort_sequence, .stop = {BOUND_FIXED, 1}, .patch = patch};
    window.use = step.kind == STEP_WINDOW ? WINDOW_KEEP
                 : step.kind == STEP_ELEM ? WINDOW_ELEMENT
                                          : WINDOW_PATCH;
    if (step.count) window.stop = stop_of(self, node, step, rest);
    if (step.kind == STEP_UPDATE)
        window.stop.amount = (uint32_t)make_length(plain, step.replacement)->integer.small;
    bool simple_stop = window.stop.kind == BOUND_FIXED ||
                       (window.stop.kind == BOUND_FROM_END && !window.stop.amount);
    if (is_number_up_to(step.index, 0,
                        LARGEST_FIXED_BOUND + BLOCK * constant_reads(self, step.subject))) {
        window.start = (Bound){BOUND_FIXED, (uint32_t)step.index->integer.small};
    } else if (simple_stop && is_number_up_to(rest, 1, LARGEST_BOUND_FROM_END)) {
        window.start = (Bound){BOUND_FROM_END, (uint32_t)rest->integer.small};
    } else {
        const Term *start = make_ite(plain, make_in_range(plain, step.index, length), step.index,
                                     make_number(plain, -1));
        window.start =
            (Bound){BOUND_COUNTED, network_register(self, node->term, 0, start, &node->registers)};
    }
    return window;
}

static const Transducer *transducer_of(Solver *solver, const Term *term, const Plan *plan) {
    Workspace *work = &solver->work;
    Scan scan = {.sequence = plan->step.subject->sort == &sort_sequence, .longest = true};
    switch (plan->step.kind) {
    case STEP_UNIT: return affix_transducer(work, (Word){0}, dagger);
    case STEP_JOIN: return join_transducer(work, plan->separator);
    case STEP_FILTER: return filter_transducer(work, language_of_regex(solver, plan->pattern));
    case STEP_TO_LOWER:
    case STEP_TO_UPPER: return case_transducer(work, term->op == OP_STR_TO_UPPER);
    case STEP_SPLIT:
        scan.keep_gaps = true;
        scan.after_match = scan.at_end = dagger;
        break;
    case STEP_MATCH_ALL:
        scan.keep_matches = true;
        scan.after_match = dagger;
        break;
    case STEP_REPLACE:
    case STEP_REPLACE_ALL:
        scan.longest = false;
        scan.keep_gaps = true;
        scan.once = plan->step.kind == STEP_REPLACE;
        scan.after_match = plan->replacement;
        break;
    default: return window_transducer(work, plan->window);
    }
    scan.pattern = language_of_regex(solver, plan->pattern);
    return scan_transducer(work, scan);
}

// False if an operand that has to be constant is not.
static bool make_plan(Network *self, WordNode *node, Plan *plan, bool *has_hole) {
    Rewriter *plain = &self->solver->plain;
    Step step = plan->step;
    if (step.pattern && step.pattern->sort == &sort_regex)
        plan->pattern = rewriter_regex(plain, step.pattern);
    else if (step.pattern && rewriter_word(plain, step.pattern, &plan->separator) &&
             plan->separator.length <= MEMBERSHIP_LONGEST_WORD)
        plan->pattern = regex_word(plain->work->regexes, plan->separator);
    if (step.pattern && !plan->pattern) return false;
    if (step.replacement && !rewriter_word(plain, step.replacement, &plan->replacement)) {
        if (step.fixed_replacement) return false;
        *has_hole = true;
        plan->replacement = step.kind == STEP_WRITE ? hole_element : hole;
    } else if (step.kind == STEP_WRITE) {
        plan->replacement =
            word_join(self->arena, (Word[]){plan->replacement, dagger}, 2, (Word){0});
    }
    if (step.index) plan->window = window_of(self, node, step, plan->replacement);
    return true;
}

static void define_by_transducer(Network *self, WordNode *node, Step step) {
    Solver *solver = self->solver;
    const Term *term = node->term;
    Plan plan = {.step = step};
    bool has_hole = false;
    if (!step.subject || !make_plan(self, node, &plan, &has_hole)) {
        network_set_aside(self, term, "a separator, pattern or replacement is not constant");
        return;
    }
    if (has_hole) {
        WordNode *holed = network_new_node(self, NULL, node->sequence);
        set_operation(node, NODE_FILL, holed, network_node(self, step.replacement));
        holed->registers = node->registers;
        node->registers = (Ids){0};
        node = holed;
    }
    set_operation(node, NODE_TRANSDUCER, network_node(self, step.subject), NULL);
    uint64_t key = map_pair(term->id, plan.window.start.kind);
    node->transducer = map_get(&solver->transducers, key);
    if (node->transducer) return;
    node->transducer = automaton_copy(
        &solver->work.lasting, automaton_merge(&solver->work, transducer_of(solver, term, &plan)));
    map_put(&solver->transducers, key, node->transducer);
}

static WordNode *pieces_node(Network *self, const Term *concat, uint32_t from, uint32_t until) {
    if (until - from == 1) return network_node(self, concat->args[from]);
    return network_node(self, term_make(self->solver->store, concat->op, concat->sort,
                                        concat->args + from, until - from));
}

static Word constant_pieces(Network *self, const Term *concat, uint32_t from, uint32_t until) {
    Word word = {0};
    if (from < until && !rewriter_word(&self->solver->plain,
                                       term_make(self->solver->store, concat->op, concat->sort,
                                                 concat->args + from, until - from),
                                       &word))
        budget_stop(&self->solver->work.budget, STOP_MEMORY);
    return word;
}

static void define_concat(Network *self, WordNode *node) {
    const Term *term = node->term;
    uint32_t from = 0, until = term->count;
    while (from + 1 < until && term_is_ground(term->args[from])) from++;
    while (from + 1 < until && term_is_ground(term->args[until - 1])) until--;
    if (until - from < term->count) {
        node->transducer =
            affix_transducer(&self->solver->work, constant_pieces(self, term, 0, from),
                             constant_pieces(self, term, until, term->count));
        set_operation(node, NODE_TRANSDUCER, pieces_node(self, term, from, until), NULL);
        return;
    }
    uint32_t seam = until > LONGEST_CHAIN ? until / 2 : 1;
    WordNode *first = pieces_node(self, term, 0, seam);
    set_operation(node, NODE_CONCAT, first, pieces_node(self, term, seam, until));
}

static void define_call(Network *self, WordNode *node) {
    Workspace *work = &self->solver->work;
    WordNode *input = network_node(self, node->term->args[0]);
    node->transducer = defined_transducer(&self->solver->plain, node->term->symbol);
    array_each (pin, self->pins) {
        if (pin->call != node->term) continue;
        const Automaton *word = automaton_word(work, pin->input);
        network_give(self, input, word, NULL, (Ids){0});
        network_give(self, node, transducer_image(work, node->transducer, word, NO_LIMIT), NULL,
                     (Ids){0});
        return;
    }
    set_operation(node, NODE_TRANSDUCER, input, NULL);
    network_give(self, node, automaton_format(work, false, 0), NULL, (Ids){0}); // it may be partial
}

void node_define(Network *self, WordNode *node) {
    const Term *term = node->term;
    if (!term) return;
    Step step = encoding_step(term);
    if (term_is_variable(term)) {
        node->free = true;
    } else if (term_is_ground(term)) {
        if (!rewriter_word(&self->solver->plain, term, &node->word))
            budget_stop(&self->solver->work.budget, STOP_MEMORY);
        network_give(self, node, automaton_word(&self->solver->work, node->word), NULL, (Ids){0});
    } else if (term->op == OP_ITE) {
        bool truth = false;
        node->reason =
            reason_of(self->arena, literals_choose(self->literals, term->args[0], &truth));
        set_operation(node, NODE_ALIAS, network_node(self, term->args[truth ? 1 : 2]), NULL);
    } else if (node_is_call(node)) {
        define_call(self, node);
    } else if (step.kind == STEP_CONCAT) {
        define_concat(self, node);
    } else if (step.kind == STEP_REVERSE) {
        set_operation(node, NODE_REVERSE, network_node(self, step.subject), NULL);
    } else if (step.kind == STEP_FROM_CODE || step.kind == STEP_FROM_INT) {
        measure_source(self, node);
    } else if (!define_in_block(self, node, step)) {
        define_by_transducer(self, node, step);
    }
}
