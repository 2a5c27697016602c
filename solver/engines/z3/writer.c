#include "solver/engines/z3/writer.h"

#include "analysis/graph/traits.h"
#include "analysis/syntax/command.h"
#include "analysis/term/walk.h"
#include "solver/engines/z3/faults.h"
#include "solver/engines/z3/floats.h"
#include "solver/engines/z3/prepare.h"
#include "solver/engines/z3/sorts.h"
#include "solver/engines/z3/spelling.h"

enum { MOST_BINDERS = 1000, MOST_BYTES = 1 << 27 };

// The lets at the top, or just inside a binder. A term with a bound variable gets a let in each
// scope that uses it, since a definition that was expanded twice may bind one variable twice.
typedef struct {
    Fallback *fallback;
    Buffer *out;
    Map done;
    uint32_t lets, depth;
} Scope;

static void add_operation(Scope *self, const Term *term);

static const char *sort_of(Scope *self, const Term *term) {
    return sorts_text(self->fallback, term->sort, term);
}

uint32_t writer_declare(Fallback *self, const Symbol *symbol, const Term *user) {
    const MapValue *known = map_find(&self->symbols, (uintptr_t)symbol);
    if (known) return (uint32_t)known->number;
    Buffer sorts = {.arena = &self->arena};
    for (uint32_t i = 0; i < symbol->arity; i++)
        buffer_format(&sorts, " %s", sorts_text(self, symbol->domain[i], user));
    const char *result = sorts_text(self, symbol->sort, user);
    if (fallback_failed(self)) return 0;
    uint32_t name = names_add(self, (Name){names_quote(self, symbol->name), .symbol = symbol});
    map_slot(&self->symbols, (uintptr_t)symbol)->number = name;
    if (symbol->kind == SYMBOL_RECURSIVE)
        array_push(&self->arena, &self->recursive, user);
    else
        buffer_format(&self->declarations, "(declare-fun n%u (%s) %s)\n", name, buffer_text(&sorts),
                      result);
    return name;
}

static bool is_inline(const Term *term) {
    return term->op == OP_INTEGER || term_is_variable(term) || term_has_symbol(term, SYMBOL_BOUND);
}

static void add_reference(Scope *self, const Term *term) {
    if (term->op == OP_INTEGER)
        value_print(self->out, value_int(term->integer));
    else if (term_is_variable(term))
        buffer_format(self->out, "n%u", writer_declare(self->fallback, term->symbol, term));
    else
        buffer_format(self->out, "t%u", term->id);
}

static void add_converted(Scope *self, const Term *term, bool to_real) {
    to_real &= term->sort == &sort_int;
    buffer_add(self->out, to_real ? " (to_real " : " ");
    add_reference(self, term);
    if (to_real) buffer_add(self->out, ")");
}

// Whether its integer operands stand for reals.
static bool is_on_reals(const Term *term) {
    switch (term->op) {
    case OP_DIVIDE:
    case OP_TO_INT:
    case OP_IS_INT: return true;
    case OP_TO_FP: return term->count == 4;
    case OP_ADD:
    case OP_SUBTRACT:
    case OP_MULTIPLY:
    case OP_POWER:
    case OP_ITE: return term->sort == &sort_real;
    case OP_EQUAL:
    case OP_DISTINCT:
    case OP_LESS:
    case OP_LESS_EQUAL:
    case OP_GREATER:
    case OP_GREATER_EQUAL:
        for (uint32_t i = 0; i < term->count; i++)
            if (term->args[i]->sort == &sort_real) return true;
        return false;
    default: return false;
    }
}

static void add_closers(Scope *self, uint32_t count) {
    while (count-- > 0) buffer_add_char(self->out, ')');
}

static void add_call(Scope *self, const char *head, const Term *term, uint32_t operands) {
    bool on_reals = is_on_reals(term);
    buffer_format(self->out, operands ? "(%s" : "%s", head);
    for (uint32_t i = 0; i < operands; i++) add_converted(self, term->args[i], on_reals);
    add_closers(self, operands > 0);
}

static void add_plain(Scope *self, const char *name, const Term *term) {
    uint32_t operands = term->count - operator_index_count(term->op, term->count);
    Buffer head = {.arena = &self->fallback->arena};
    for (uint32_t i = operands; i < term->count; i++) {
        buffer_add(&head, " ");
        integer_print(&head, term->args[i]->integer);
    }
    add_call(self, head.count ? arena_format(head.arena, "(_ %s%s)", name, head.items) : name, term,
             operands);
}

static void add_fold(Scope *self, const char *name, const Term *term) {
    for (uint32_t i = 1; i < term->count; i++) buffer_format(self->out, "(%s ", name);
    for (uint32_t i = 0; i < term->count; i++) {
        add_converted(self, term->args[i], term->op == OP_DIVIDE);
        add_closers(self, i > 0);
    }
}

static void add_chain(Scope *self, const char *name, const Term *term) {
    bool on_reals = is_on_reals(term);
    if (term->count != 2) buffer_add(self->out, "(and true");
    for (uint32_t i = 1; i < term->count; i++) {
        buffer_format(self->out, " (%s", name);
        add_converted(self, term->args[i - 1], on_reals);
        add_converted(self, term->args[i], on_reals);
        add_closers(self, 1);
    }
    add_closers(self, term->count != 2);
}

static void add_box(Scope *self, const Term *term, bool opens) {
    bool unwraps = term->op == OP_SEQ_NTH;
    const Constructor *box =
        sorts_box(self->fallback, (unwraps ? term->args[0] : term)->sort, term);
    if (box && opens) buffer_format(self->out, "(n%u ", box->name + unwraps);
    add_closers(self, box && !opens);
}

static void add_template(Scope *self, const char *text, const Term *term) {
    for (; *text; text++) {
        if (*text != '$')
            buffer_add_char(self->out, *text);
        else if (*++text == 's')
            buffer_add(self->out, sort_of(self, term));
        else if (*text == 'r')
            buffer_format(self->out, "n%u",
                          sorts_reader(self->fallback, term->args[0]->sort, term));
        else if (*text == '[' || *text == ']')
            add_box(self, term, *text == '[');
        else if (*text == 'w' || *text == 'h')
            buffer_format(self->out, "%u", term->args[0]->sort->args[0]->number - (*text == 'h'));
        else
            add_reference(self, term->args[*text - '0']);
    }
}

// Z3's own power is a real, and it decides little about it.
static void add_power(Scope *self, const Term *term) {
    buffer_add(self->out, "(* 1");
    for (uint32_t i = spelling_exponent(term); i > 0; i--)
        add_converted(self, term->args[0], is_on_reals(term));
    add_closers(self, 1);
}

// The constructor that the term applies, tests or takes a field of. NULL after a failure.
static const Constructor *constructor_of(Scope *self, const Term *term, const Sort *sort) {
    Constructors all = sorts_constructors(self->fallback, sort, term);
    if (!all.count) return NULL;
    if (term->op != OP_APPLY)
        return term->op == OP_LIST_NIL || term->op == OP_LIST_IS_NIL ? all.items
                                                                     : &array_last(&all);
    const Symbol *wanted = term->symbol->owner ? term->symbol->owner : term->symbol;
    array_each (constructor, &all)
        if (constructor->symbol == wanted) return constructor;
    return NULL;
}

static uint32_t field_of(const Term *selection) {
    if (selection->op == OP_TUPLE_SELECT) return (uint32_t)selection->args[1]->integer.small;
    if (selection->op != OP_APPLY) return selection->op == OP_LIST_TAIL;
    uint32_t index = 0;
    array_each (symbol, &selection->symbol->command->symbols) {
        if (*symbol == selection->symbol) break;
        index += (*symbol)->owner == selection->symbol->owner;
    }
    return index;
}

static void add_datatype_operation(Scope *self, const Term *term) {
    Op op = term->op;
    bool builds = op == OP_LIST_NIL || op == OP_LIST_INSERT || op == OP_TUPLE ||
                  term_has_symbol(term, SYMBOL_CONSTRUCTOR);
    bool tests =
        op == OP_LIST_IS_NIL || op == OP_LIST_IS_INSERT || term_has_symbol(term, SYMBOL_TESTER);
    const Constructor *constructor =
        constructor_of(self, term, builds ? term->sort : term->args[0]->sort);
    if (!constructor) {
        fallback_fail(self->fallback, term, "the Z3 fallback cannot take this datatype");
        return;
    }
    uint32_t name = constructor->name + (builds || tests ? 0 : 1 + field_of(term));
    add_call(self, arena_format(&self->fallback->arena, tests ? "(_ is n%u)" : "n%u", name), term,
             builds ? term->count : 1);
}

static bool is_no_binder(const Term *term) {
    return !term_is_binder(term);
}

static bool has_too_many_rounds(Fallback *self, const Term *regex) {
    uint64_t rounds = 0;
    for (uint32_t i = 0; i < regex->count; i++) {
        const Term *arg = regex->args[i];
        if (arg->sort == &sort_regex) rounds += map_slot(&self->rounds, arg->id)->number;
    }
    const Term *most = regex->count ? regex->args[regex->count - 1] : regex;
    if (!rounds) rounds = 1;
    if (most->op == OP_INTEGER && most->integer.small > 0) rounds *= (uint64_t)most->integer.small;
    map_slot(&self->rounds, regex->id)->number = rounds;
    return rounds > INT32_MAX && fault_is_present(FAULT_LOOP_COUNTS);
}

static void add_let(Scope *self, const Term *term) {
    if (self->out->count > MOST_BYTES || self->depth > MOST_BINDERS ||
        (term->sort == &sort_regex && has_too_many_rounds(self->fallback, term)))
        fallback_fail(self->fallback, term, "this is too large or too deep for the Z3 fallback");
    if (is_inline(term) || fallback_failed(self->fallback)) return;
    buffer_format(self->out, "(let ((t%u ", term->id);
    add_operation(self, term);
    buffer_add(self->out, "))\n");
    self->lets++;
}

static bool has_bound(Scope *self, const Term *term) {
    return survey_of(&self->fallback->survey, term) & HAS_BOUND;
}

// What has no bound variable gets its let at the top, wherever it stands.
static void add_free_lets(Scope *self, const Term *root) {
    TermWalk walk = term_walk(&self->fallback->arena, root, &self->done);
    for (const Term *term; (term = term_walk_next(&walk)); map_add(&self->done, term->id))
        if (!has_bound(self, term)) add_let(self, term);
}

static void add_bound_lets(Scope *self, const Term *root, Map *done) {
    TermWalk walk = term_walk(&self->fallback->arena, root, done);
    walk.descends = is_no_binder;
    for (const Term *term; (term = term_walk_next(&walk)); map_add(done, term->id))
        if (has_bound(self, term)) add_let(self, term);
}

static void add_body(Scope *outer, const Term *body, const Sort *sort) {
    Scope self = {outer->fallback, outer->out, {.arena = outer->done.arena}, 0, outer->depth + 1};
    add_bound_lets(&self, body, &self.done);
    add_converted(&self, body, sort == &sort_real);
    add_closers(&self, self.lets);
}

static void add_variables(Scope *self, const Term *const *variables, uint32_t count) {
    buffer_add(self->out, " (");
    for (uint32_t i = 0; i < count; i++)
        buffer_format(self->out, "(t%u %s)", variables[i]->id, sort_of(self, variables[i]));
    buffer_add(self->out, ") ");
}

static void add_binder(Scope *self, const Term *term) {
    buffer_format(self->out, "(%s", operator_name(term->op));
    add_variables(self, term->args, term->count - 1);
    add_body(self, term->args[term->count - 1], NULL);
    add_closers(self, 1);
}

// Binds the variables of the pattern to the parts of `m`, and gives how many lets that took.
static uint32_t add_fields(Scope *self, const Term *pattern, const Constructor *constructor) {
    if (!constructor) buffer_format(self->out, "(let ((t%u m))", pattern->id);
    for (uint32_t i = 0; constructor && i < pattern->count; i++)
        buffer_format(self->out, "(let ((t%u (n%u m)))", pattern->args[i]->id,
                      constructor->name + 1 + i);
    return constructor ? pattern->count : 1;
}

// A chain of tests, whose last case needs none.
static void add_match(Scope *self, const Term *term) {
    uint32_t open = 1;
    buffer_add(self->out, "(let ((m ");
    add_body(self, term->args[0], NULL);
    buffer_add(self->out, "))");
    for (uint32_t i = 1; i + 1 < term->count; i += 2) {
        const Term *pattern = term->args[i];
        const Constructor *constructor = term_has_symbol(pattern, SYMBOL_BOUND)
                                             ? NULL
                                             : constructor_of(self, pattern, pattern->sort);
        bool last = !constructor || i + 2 == term->count;
        if (!last) buffer_format(self->out, " (ite ((_ is n%u) m) ", constructor->name);
        uint32_t lets = add_fields(self, pattern, constructor);
        add_body(self, term->args[i + 1], term->sort);
        add_closers(self, lets);
        if (last) break;
        open++;
    }
    add_closers(self, open);
}

static void add_own(Scope *self, const Term *term) {
    if (term->op == OP_STRING) {
        escapes_note(&self->fallback->survey.escapes, term->word);
        word_print(self->out, term->word);
    } else if (term->op == OP_FP_TO_REAL) {
        add_template(self, "(let ((f $0)) ", term);
        floats_add_to_real(self->out, term->args[0]->sort);
        add_closers(self, 1);
    } else if (term->op == OP_POWER) {
        add_power(self, term);
    } else if (term_is_binder(term)) {
        (term->op == OP_MATCH ? add_match : add_binder)(self, term);
    } else if (term_has_symbol(term, SYMBOL_DECLARED) || term_has_symbol(term, SYMBOL_RECURSIVE)) {
        uint32_t name = writer_declare(self->fallback, term->symbol, term);
        add_call(self, arena_format(&self->fallback->arena, "n%u", name), term, term->count);
    } else {
        add_datatype_operation(self, term);
    }
}

static void add_operation(Scope *self, const Term *term) {
    Spelling spelling = spelling_around_faults(term, &self->fallback->options.tuning);
    switch (spelling.shape) {
    case SHAPE_NONE: fallback_lacks(self->fallback, term); break;
    case SHAPE_PLAIN: add_plain(self, spelling.text, term); break;
    case SHAPE_FOLD: add_fold(self, spelling.text, term); break;
    case SHAPE_CHAIN: add_chain(self, spelling.text, term); break;
    case SHAPE_TEMPLATE: add_template(self, spelling.text, term); break;
    case SHAPE_OWN: add_own(self, term); break;
    }
}

static void add_function(Scope *heading, Buffer *bodies, const Term *call) {
    Fallback *fallback = heading->fallback;
    const Symbol *symbol = call->symbol;
    const Term *body = map_get(&fallback->survey.body_of, (uintptr_t)symbol);
    if (!body) {
        fallback_fail(fallback, call, "this function has an error, or expands to too many terms");
        return;
    }
    buffer_format(heading->out, "(n%u", writer_declare(fallback, symbol, call));
    add_variables(heading, symbol->parameters, symbol->arity);
    buffer_format(heading->out, "%s)", sort_of(heading, call));
    body = prepare_fold(fallback, body);
    Scope scope = {fallback, bodies, .done = {.arena = &fallback->arena}};
    add_free_lets(&scope, body);
    add_body(&scope, body, symbol->sort);
    add_closers(&scope, scope.lets);
}

// Those that have got a name since the last time, and all that they call, as one group.
static void define_functions(Fallback *self) {
    Buffer headings = {.arena = &self->arena}, bodies = headings;
    Scope heading = {self, .out = &headings};
    uint32_t end = self->defined;
    while (end < self->recursive.count)
        add_function(&heading, &bodies, self->recursive.items[end++]);
    if (end > self->defined && !fallback_failed(self))
        buffer_format(&self->declarations, "(define-funs-rec (%s) (%s))\n", headings.items,
                      bodies.items);
    self->defined = end;
}

void writer_add(Fallback *self, Buffer *out, const char *head, const Terms *terms) {
    Scope scope = {self, out, .done = {.arena = &self->arena}};
    Map done = {.arena = &self->arena};
    array_each (term, terms) add_free_lets(&scope, *term);
    array_each (term, terms) add_bound_lets(&scope, *term, &done);
    buffer_format(out, "(%s", head);
    array_each (term, terms) add_converted(&scope, *term, false);
    add_closers(&scope, scope.lets + 1);
    define_functions(self);
}
