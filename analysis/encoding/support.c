#include "analysis/encoding/support.h"

#include <string.h>

// The table has a file for each theory, in this order.
Theory operator_theory(Op op) {
    const Operator *row = operator_info(op);
    if (op >= OP_TRUE && op <= OP_ITE) return THEORY_CORE;
    if (op >= OP_ADD && op <= OP_INT_AND)
        return strstr(row->signature, "Real") || op == OP_TO_INT || op == OP_IS_INT ? THEORY_OTHER
                                                                                    : THEORY_INTS;
    if (op >= OP_STR_CONCAT && op < OP_RE_NONE) return THEORY_STRINGS;
    if (op >= OP_RE_NONE && op < OP_SEQ_EMPTY) return THEORY_REGEXES;
    return op >= OP_SEQ_EMPTY && op <= OP_SEQ_FOLD_INDEXED ? THEORY_SEQUENCES : THEORY_OTHER;
}

// The step of a call on strings. Of its operands, only which are there can be read.
static Step step_of(Op op) {
    static const Term operand = {.op = OP_STRING, .sort = &sort_string};
    TermStore store = {0};
    Step step =
        encoding_step(term_make(&store, op, &sort_string, TERMS(&operand, &operand, &operand)));
    term_store_free(&store);
    return step;
}

static Support step_support(Step step) {
    if (step.kind == STEP_TO_INT || step.kind == STEP_FROM_INT)
        return (Support){SUPPORT_BEST_EFFORT,
                         "but exact when compared with a constant, or up to about 400 digits"};
    const char *condition = "";
    if (step.kind == STEP_COMPARE) {
        condition = "if one side is ground";
    } else if (step.fixed_replacement) {
        condition = step.pattern ? "if the pattern and the replacement are ground"
                                 : "if what is written is ground, or one element";
    } else if (step.pattern && step.kind != STEP_MEMBER) {
        bool separates = step.kind == STEP_SPLIT || step.kind == STEP_JOIN;
        condition = separates ? "if the separator is ground" : "if the pattern is ground";
    } else if (step.pattern) {
        condition = "if the regex is ground";
    }
    return (Support){SUPPORT_DECIDED, condition};
}

// Whether solver/engines/z3/spelling.c has it for the pinned Z3, for an operator that the
// procedure does not decide.
static bool goes_to_z3(Op op) {
    static const Op spans[][2] = {
        {OP_APPLY, OP_BITVECTOR},
        {OP_FORALL, OP_AT_LEAST},
        {OP_REM, OP_REM},
        {OP_DIVIDE, OP_DIVIDE},
        {OP_TO_REAL, OP_IS_INT},
        {OP_BV_CONCAT, OP_BV_SMUL_NO_OVERFLOW},
        {OP_BV_COMP, OP_INT_TO_BV},
        {OP_RNE, OP_ARRAY_DEFAULT},
        {OP_LIST_NIL, OP_LIST_IS_INSERT},
        {OP_TUPLE, OP_TUPLE_SELECT},
    };
    for (size_t i = 0; i < COUNT_OF(spans); i++)
        if (op >= spans[i][0] && op <= spans[i][1]) return true;
    return false;
}

static Support undecided_support(Op op) {
    return (Support){goes_to_z3(op) ? SUPPORT_FALLBACK : SUPPORT_BEST_EFFORT, ""};
}

static Support arithmetic_support(Op op) {
    switch (op) {
    case OP_MULTIPLY:
        return (Support){SUPPORT_DECIDED, "if at most one factor is not ground, else best effort"};
    case OP_DIV:
    case OP_MOD: return (Support){SUPPORT_DECIDED, "if the divisor is ground, else best effort"};
    case OP_POWER:
    case OP_INT_POW2:
    case OP_INT_LOG2:
    case OP_INT_AND:
    case OP_REM:
    case OP_DIV_BY_ZERO:
    case OP_MOD_BY_ZERO: return undecided_support(op);
    default: return (Support){SUPPORT_DECIDED, ""};
    }
}

Support operator_support(Op op) {
    Theory theory = operator_theory(op);
    if (theory == THEORY_OTHER || op == OP_RE_REVERSE) return undecided_support(op);
    if (theory == THEORY_CORE || op == OP_SEQ_EMPTY) return (Support){SUPPORT_DECIDED, ""};
    if (theory == THEORY_INTS) return arithmetic_support(op);
    if (theory == THEORY_REGEXES) return (Support){SUPPORT_DECIDED, ""};
    if (op >= OP_STR_HEAD && op <= OP_CHAR_FROM_INT)
        return (Support){SUPPORT_DECIDED, "in a transducer"};
    if (op == OP_STR_TO_RE) return (Support){SUPPORT_DECIDED, "if the string is ground"};
    Step step = step_of(op);
    return step.kind == STEP_NONE ? undecided_support(op) : step_support(step);
}

const char *support_name(SupportLevel level) {
    static const char *const names[] = {"decided", "best effort", "fallback"};
    return names[level];
}

static const char *sequence_encoding(Op op) {
    switch (op) {
    case OP_SEQ_EMPTY: return "the word †";
    case OP_SEQ_CONCAT: return "the words one after another, less one † at each seam";
    case OP_SEQ_LEN: return "a register counts the †, less one";
    case OP_SEQ_AT:
    case OP_SEQ_EXTRACT: return "a stretch from † to †; registers count the † before it and in it";
    case OP_SEQ_REV: return "the stretches between the † in reverse order";
    default: return NULL;
    }
}

const char *operator_encoding(Op op) {
    static const char *const phrases[] = {
        [STEP_CONCAT] = "the words one after another",
        [STEP_UNIT] = "the string between two †",
        [STEP_ELEM] = "the stretch between two †; a register counts the † before it",
        [STEP_WINDOW] = "a stretch of the word; registers count the letters before it and in it",
        [STEP_WRITE] =
            "the word with the stretch between two † replaced; a register counts the † before it",
        [STEP_UPDATE] =
            "the word with a stretch overwritten; a register counts up to where it starts",
        [STEP_SPLIT] = "a transducer writes † at both ends and in place of each separator",
        [STEP_MATCH_ALL] = "a transducer copies the matches, with a † around and between them",
        [STEP_FILTER] = "a transducer drops each element that does not match, with its †",
        [STEP_JOIN] = "a transducer drops the outer † and writes the separator for the others",
        [STEP_REPLACE] = "a transducer copies the word, but for the first match",
        [STEP_REPLACE_ALL] = "a transducer copies the word, but for the matches",
        [STEP_REVERSE] = "the word read backwards",
        [STEP_MAP_LETTERS] = "a transducer maps each letter",
        [STEP_FROM_CODE] = "a word of at most one letter, whose code is an integer",
        [STEP_FROM_INT] = "a word of digits, whose value is an integer",
        [STEP_LENGTH] = "a register counts the letters",
        [STEP_INDEX_OF] = "a register counts up to the first occurrence",
        [STEP_TO_CODE] = "an integer is the code of the word's one letter",
        [STEP_TO_INT] = "an integer is the value of the word's digits",
        [STEP_MEMBER] = "an automaton accepts the word",
        [STEP_COMPARE] = "the ground side becomes an automaton, which accepts the other",
    };
    const char *own = sequence_encoding(op);
    return own ? own : phrases[step_of(op).kind];
}

void operator_print_readers(Buffer *out, Op op) {
    static const char *const names[] = {"SMT-LIB", "Z3", "cvc5", "OSTRICH"}; // by bit of DIALECT_
    const char *separator = "";
    for (unsigned i = 0; i < COUNT_OF(names); i++) {
        if (!(operator_info(op)->dialects & 1U << i)) continue;
        buffer_format(out, "%s%s", separator, names[i]);
        separator = ", ";
    }
}
