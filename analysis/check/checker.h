// What the parts of the checker share. Each `check_` function reports what is wrong with its node
// and still returns something: a term or a sort that fits everywhere, so that nothing cascades.
#pragma once

#include "analysis/check/check.h"
#include "analysis/check/signature.h"

// A step in checking a term. `context` is a node that the step needs beside its own.
typedef void Action(Checker *self, Node *node, Node *context);

typedef struct {
    Action *action;
    Node *node, *context;
} Task;

struct Checker {
    Arena *arena;
    TermStore *terms;
    Scope *scope;
    SortStore sorts;
    Unifier unifier;
    const Signature *signatures[OP_COUNT]; // read when first needed

    // For the current command
    Command *command;
    const Syntax *syntax;
    Arena scratch;
    Array(Problem) problems;
    Symbols symbols;
    Array(Task) tasks;
    Ids local_marks; // for each open binder, how many locals there were before it
    Terms args;
    Array(const Node *) arg_nodes;
    Map named;         // by id: the parts of named terms that have been searched for free variables
    bool is_malformed; // it is damaged, or has a syntax error
    const Node *datatype; // the one whose constructors are being checked, or NULL
    const Sort *const *datatype_parameters;
    uint32_t datatype_arity;
};

// Reporting (report.c)

// The result is valid until the next report.
Problem *report(Checker *self, Code code, const Node *node, const char *format, ...)
    __attribute__((format(printf, 4, 5)));
Problem *report_warning(Checker *self, Code code, const Node *node, const char *message);
void report_count(Checker *self, const Node *node, const char *name, uint32_t least, uint32_t most,
                  uint32_t given, const char *noun);
void report_undeclared(Checker *self, const Node *name, Namespace space);
void problem_note(Problem *problem, const Symbol *symbol, const char *note);

// Text for messages, without backticks. It lives until the command is checked.
const char *show_node(Checker *self, const Node *node);
const char *show_name(Checker *self, const char *name);
const char *show_sort(Checker *self, const Sort *sort);

// Reading a list of a fixed shape (reader.c). Only the first fault is reported, and from then on
// each part is NULL.

typedef struct {
    Checker *checker;
    const Node *list;
    Node *next;
    const char *head, *usage; // the right shape is "(" head usage ")"
    bool failed;
} Reader;

// `node` need not be a list. If `head` is not empty, the first child is passed over.
Reader reader_new(Checker *self, const Node *node, const char *head, const char *usage);
Node *read_any(Reader *self, const char *what);
Node *read_kind(Reader *self, NodeKind kind, const char *what);
Node *read_optional(Reader *self, NodeKind kind);
Node *read_filled_list(Reader *self, const char *what);
Node *read_value(Reader *self); // of an attribute, if it has one
bool read_end(Reader *self);    // whether the whole list was right
uint32_t numeral_value(const Checker *self, const Node *numeral); // up to UINT32_MAX

// Symbols (symbols.c)

// Facts that a command leaves for later ones, as names that no symbol can have.
#define FACT_INCLUDE "|include|"
#define FACT_HIGHER_ORDER "|higher-order|"

void checker_assert_fact(Checker *self, const char *fact);
bool checker_knows_fact(Checker *self, const char *fact);

uint32_t checker_ask(Checker *self, const Node *name, Namespace space);
// The symbol is not yet bound.
Symbol *checker_symbol(Checker *self, Node *name, SymbolKind kind, const Sort *sort);
void checker_declare(Checker *self, Symbol *symbol);
// Binds a name that a malformed command may have meant to declare, unless it has a meaning.
void checker_guess(Checker *self, const Node *name);
// For a name with no binding: reports it, and returns the popped symbol of that name, if any.
const Symbol *checker_missing(Checker *self, const Node *name, Namespace space);

void checker_open_binder(Checker *self);
void checker_bind_local(Checker *self, const Symbol *symbol);
bool checker_is_local(Checker *self, const Symbol *symbol); // whether its name means it here
void checker_close_binder(Checker *self);

// Sorts (sorts.c)

const Sort *check_sort(Checker *self, Node *node);
const Sort *checker_index(Checker *self, Slice digits);    // a SORT_NUMBER
Symbol *checker_sort_parameter(Checker *self, Node *name); // not yet bound
bool check_names_shape(Checker *self, const Node *list);
// Binds each name of the list as a local sort parameter. The result is in the arena.
const Sort *const *check_sort_parameters(Checker *self, Node *list);
const Sort *checker_declared_sort(Checker *self, const Symbol *symbol, const Sort *const *args);
Symbol *checker_declare_sort(Checker *self, Node *name, uint32_t arity);

// Terms (terms.c, cases.c, identifiers.c, operators.c, calls.c, widths.c)

const Term *check_term(Checker *self, Node *node);
// Converts it to `sort`. `role` names it in the message: "an assertion".
const Term *check_term_of_sort(Checker *self, Node *node, const Sort *sort, const char *role);
bool check_variables_shape(Checker *self, const Node *list);
void check_variables(Checker *self, Node *list); // binds them; each name's node gets its term
void checker_bind_variable(Checker *self, Node *name, const Sort *sort);
const Term *checker_error(Checker *self, const Sort *sort);

// The tasks that one action schedules run in that order, before all that were scheduled earlier.
void schedule(Checker *self, Action *action, Node *node, Node *context);
Action visit_term, visit_match;

// An identifier with its arguments, which are checked already.
typedef struct {
    const Node *node;
    Node *name;
    const Node *indexed; // the list (_ name index …), or NULL
    const Sort *wanted;  // by `as`, or NULL
    const Term **args;
    const Node **arg_nodes;
    uint32_t count;
    Conversion conversion;
    const Term *indices[2];
    uint32_t index_count;
} Call;

// `head` is the identifier: `node` itself, or its first child if there are arguments.
const Term *check_call(Checker *self, Node *node, Node *head);
const Term *check_operator(Checker *self, Call *call, Op op);
bool operator_fits(Checker *self, const Call *call, Op op);
// The arguments are given to a term that is a function or an array, of the sort `pattern`.
const Term *check_value_call(Checker *self, Call *call, const Term *function, const Sort *pattern);

bool call_fits(Checker *self, const Call *call, const Signature *signature);
// Reports what does not fit and returns NULL, or converts the arguments and returns the result's
// sort. `symbol` is the callee, if it is no operator.
const Sort *call_check(Checker *self, Call *call, const Signature *signature, const Symbol *symbol);
const Term *call_failure(Checker *self, const Signature *signature);
const Term *checker_convert(Checker *self, const Term *term, const Sort *sort);
bool report_bare_function(Checker *self, const Node *node); // whether it is one

// For a call that fits its signature: the result with its widths worked out, or NULL if reported.
const Sort *check_widths(Checker *self, const Call *call, Op op, const Sort *result);
bool check_sort_indices(Checker *self, const Node *node, const Sort *sort);

// Commands (commands.c, damage.c, declarations.c, datatypes.c). A reader is past the name.

void check_by_name(Checker *self, uint64_t pushed);
const char *first_invalid_character(const Syntax *syntax); // or NULL
// Replaces all that was reported, since it may only follow from the damage.
void report_damage(Checker *self, Extent extent, const char *invalid);

void check_declaration(Checker *self, Reader *reader);
void check_datatypes(Checker *self, Reader *reader, bool is_group, bool may_be_infinite);
