#include "solver/engines/z3/spelling.h"

#include "solver/engines/z3/faults.h"
#include "solver/engines/z3/floats.h"

#define PLAIN(op) [OP_##op] = {SHAPE_PLAIN, NULL}
#define FOLD(op) [OP_##op] = {SHAPE_FOLD, NULL}
#define CHAIN(op) [OP_##op] = {SHAPE_CHAIN, NULL}
#define OWN(op) [OP_##op] = {SHAPE_OWN, NULL}
#define AS(op, text) [OP_##op] = {SHAPE_TEMPLATE, text}

// Whether `op` gives another number when its operands are first widened.
#define OVERFLOWS(op, widen)                                                                       \
    "(distinct (" op " (" widen " $0) (" widen " $1)) (" widen " (" op " $0 $1)))"
#define IS_LEAST "(= $0 (bvshl (_ bv1 $w) (_ bv$h $w)))"
#define AFTER_PREFIX(zero, rest)                                                                   \
    "(ite (and (<= 0 $1) (< $1 (seq.len $0))) (seq.++ (seq.extract $0 " zero " $1) " rest ") $0)"
#define OVERWRITE(zero)                                                                            \
    AFTER_PREFIX(zero, "(seq.extract $2 " zero " (- (seq.len $0) $1)) "                            \
                       "(seq.extract $0 (+ $1 (seq.len $2)) (seq.len $0))")
// One element always fits, and Z3 is far quicker when it need not find that out.
#define OVERWRITE_ONE(zero, unit)                                                                  \
    AFTER_PREFIX(zero, unit " (seq.extract $0 (+ $1 1) (- (seq.len $0) $1 1))")
#define WRITE(zero) OVERWRITE_ONE(zero, "(seq.unit $[$2$])")
#define ZERO_UNLESS_NEGATIVE(number) "(- (abs " number ") " number ")"

// clang-format off
static const Spelling spellings[OP_COUNT] = {
    PLAIN(TRUE), PLAIN(FALSE), PLAIN(NOT), PLAIN(AND), PLAIN(OR), PLAIN(IMPLIES), PLAIN(EQUAL),
    PLAIN(DISTINCT), PLAIN(ITE), PLAIN(AT_MOST), PLAIN(AT_LEAST), PLAIN(ADD), PLAIN(SUBTRACT),
    PLAIN(MULTIPLY), PLAIN(MOD), PLAIN(REM), PLAIN(ABS), PLAIN(TO_REAL), PLAIN(TO_INT),
    PLAIN(IS_INT), PLAIN(BV_EXTRACT), PLAIN(BV_REPEAT), PLAIN(BV_ZERO_EXTEND),
    PLAIN(BV_SIGN_EXTEND), PLAIN(BV_ROTATE_LEFT), PLAIN(BV_ROTATE_RIGHT), PLAIN(BV_ROTATE_LEFT_BY),
    PLAIN(BV_ROTATE_RIGHT_BY), PLAIN(BV_NOT), PLAIN(BV_NEG), PLAIN(BV_UDIV), PLAIN(BV_UREM),
    PLAIN(BV_SDIV), PLAIN(BV_SREM), PLAIN(BV_SMOD), PLAIN(BV_SHL), PLAIN(BV_LSHR), PLAIN(BV_ASHR),
    PLAIN(BV_ULT), PLAIN(BV_ULE), PLAIN(BV_UGT), PLAIN(BV_UGE), PLAIN(BV_SLT), PLAIN(BV_SLE),
    PLAIN(BV_SGT), PLAIN(BV_SGE), PLAIN(BV_COMP), PLAIN(BV_REDUCE_OR), PLAIN(BV_REDUCE_AND),
    PLAIN(SELECT), PLAIN(STORE), PLAIN(ARRAY_DEFAULT), PLAIN(RNE), PLAIN(RNA), PLAIN(RTP),
    PLAIN(RTN), PLAIN(RTZ), PLAIN(FP), PLAIN(FP_PLUS_INFINITY), PLAIN(FP_MINUS_INFINITY),
    PLAIN(FP_PLUS_ZERO), PLAIN(FP_MINUS_ZERO), PLAIN(FP_NAN), PLAIN(FP_ABS), PLAIN(FP_NEG),
    PLAIN(FP_ADD), PLAIN(FP_SUB), PLAIN(FP_MUL), PLAIN(FP_DIV), PLAIN(FP_FMA), PLAIN(FP_SQRT),
    PLAIN(FP_ROUND), PLAIN(FP_MIN), PLAIN(FP_MAX), PLAIN(FP_IS_NORMAL), PLAIN(FP_IS_SUBNORMAL),
    PLAIN(FP_IS_ZERO), PLAIN(FP_IS_INFINITE), PLAIN(FP_IS_NAN), PLAIN(FP_IS_NEGATIVE),
    PLAIN(FP_IS_POSITIVE), PLAIN(FP_TO_REAL), PLAIN(FP_TO_IEEE_BV), PLAIN(FP_TO_UBV),
    PLAIN(FP_TO_SBV), PLAIN(TO_FP), PLAIN(TO_FP_UNSIGNED), PLAIN(SEQ_CONCAT),
    PLAIN(SEQ_LEN), PLAIN(SEQ_AT), PLAIN(SEQ_EXTRACT), PLAIN(SEQ_CONTAINS),
    PLAIN(SEQ_PREFIXOF), PLAIN(SEQ_SUFFIXOF), PLAIN(SEQ_INDEXOF), PLAIN(SEQ_REPLACE),
    PLAIN(STR_CONCAT), PLAIN(STR_LEN), PLAIN(STR_AT), PLAIN(STR_SUBSTR), PLAIN(STR_PREFIXOF),
    PLAIN(STR_SUFFIXOF), PLAIN(STR_CONTAINS), PLAIN(STR_INDEXOF), PLAIN(STR_REPLACE),
    PLAIN(STR_TO_CODE), PLAIN(STR_FROM_CODE), PLAIN(STR_TO_INT), PLAIN(STR_FROM_INT),
    PLAIN(STR_IN_RE), PLAIN(STR_TO_RE), PLAIN(RE_NONE), PLAIN(RE_ALL), PLAIN(RE_ALLCHAR),
    PLAIN(RE_COMP), PLAIN(RE_STAR), PLAIN(RE_PLUS), PLAIN(RE_OPT), PLAIN(RE_RANGE),
    PLAIN(FP_REM), PLAIN(BV_SMUL_NO_OVERFLOW), PLAIN(SEQ_LAST_INDEXOF),

    FOLD(XOR), FOLD(DIV), FOLD(DIVIDE), FOLD(BV_CONCAT), FOLD(BV_AND), FOLD(BV_OR), FOLD(BV_XOR),
    FOLD(BV_NAND), FOLD(BV_NOR), FOLD(BV_XNOR), FOLD(BV_ADD), FOLD(BV_SUB), FOLD(BV_MUL),
    FOLD(RE_CONCAT), FOLD(RE_UNION), FOLD(RE_INTER), FOLD(RE_DIFF),

    CHAIN(LESS), CHAIN(LESS_EQUAL), CHAIN(GREATER), CHAIN(GREATER_EQUAL), CHAIN(FP_LEQ),
    CHAIN(FP_LT), CHAIN(FP_GEQ), CHAIN(FP_GT), CHAIN(FP_EQ), CHAIN(STR_LESS), CHAIN(STR_LESS_EQUAL),

    OWN(APPLY), OWN(INTEGER), OWN(STRING), OWN(POWER), OWN(FORALL), OWN(EXISTS), OWN(LAMBDA),
    OWN(MATCH), OWN(LIST_NIL), OWN(LIST_INSERT), OWN(LIST_HEAD), OWN(LIST_TAIL), OWN(LIST_IS_NIL),
    OWN(LIST_IS_INSERT), OWN(TUPLE), OWN(TUPLE_SELECT),

    [OP_CALL] = {SHAPE_PLAIN, "select"},
    [OP_INT_TO_BV] = {SHAPE_PLAIN, "int2bv"},
    [OP_UBV_TO_INT] = {SHAPE_PLAIN, "bv2nat"},
    [OP_STR_LAST_INDEXOF] = {SHAPE_PLAIN, "seq.last_indexof"},

    AS(DECIMAL, "(/ (to_real $0) (to_real $1))"),
    AS(DIVISIBLE, "(= (mod $0 $1) 0)"),
    AS(BITVECTOR, "(_ bv$0 $1)"),
    AS(BV_BIT, "(= ((_ extract $1 $1) $0) #b1)"),
    AS(BV_UADDO, OVERFLOWS("bvadd", "(_ zero_extend 1)")),
    AS(BV_SADDO, OVERFLOWS("bvadd", "(_ sign_extend 1)")),
    AS(BV_USUBO, "(bvult $0 $1)"),
    AS(BV_SSUBO, OVERFLOWS("bvsub", "(_ sign_extend 1)")),
    AS(BV_UMULO, OVERFLOWS("bvmul", "(_ zero_extend $w)")),
    AS(BV_SMULO, OVERFLOWS("bvmul", "(_ sign_extend $w)")),
    AS(BV_UMUL_FITS, "(not " OVERFLOWS("bvmul", "(_ zero_extend $w)") ")"),
    AS(BV_SDIVO, "(and " IS_LEAST " (= (bvnot $1) (_ bv0 $w)))"),
    AS(BV_NEGO, IS_LEAST),
    AS(SBV_TO_INT, "(ite (bvslt $0 (_ bv0 $w)) (- (- 1) (bv2nat (bvnot $0))) (bv2nat $0))"),
    AS(CONST_ARRAY, "((as const $s) $0)"),
    AS(SEQ_EMPTY, "(as seq.empty $s)"),
    AS(SEQ_UNIT, "(seq.unit $[$0$])"),
    AS(SEQ_NTH, "$[(seq.nth $0 $1)$]"),
    AS(SEQ_WRITE, WRITE("0")),
    AS(SEQ_UPDATE, OVERWRITE("0")),
    AS(STR_UPDATE, OVERWRITE("0")),
    AS(STR_IS_DIGIT, "(str.in_re $0 (re.range \"0\" \"9\"))"),
    AS(STR_HEAD, "(ite (= $0 \"\") 0 (str.to_code (str.at $0 0)))"),
    AS(STR_TAIL, "(str.substr $0 1 (str.len $0))"),
    AS(CHAR_CODE, "$0"),
    AS(CHAR_FROM_INT, "$0"),
    AS(RE_LOOP, "((_ re.loop $1 $2) $0)"),
    AS(RE_POWER, "((_ re.loop $1 $1) $0)"),
};
// clang-format on

uint32_t spelling_exponent(const Term *power) {
    const Term *exponent = power->args[1];
    bool is_decimal = exponent->op == OP_DECIMAL;
    if (exponent->op != OP_INTEGER && !is_decimal) return 0;
    Integer top = (is_decimal ? exponent->args[0] : exponent)->integer;
    Integer bottom = is_decimal ? exponent->args[1]->integer : integer_of(1);
    if (top.big || top.small < 1 || top.small % bottom.small) return 0;
    return top.small / bottom.small <= SPELLING_MOST_FACTORS ? top.small / bottom.small : 0;
}

static bool has_literal_counts(const Term *loop) {
    for (uint32_t i = 1; i < loop->count; i++) {
        const Term *count = loop->args[i];
        if (count->op != OP_INTEGER || count->integer.small < 0 || count->integer.small > INT32_MAX)
            return false;
    }
    return true;
}

// Z3 decides no regex that is not written out.
static bool suits_z3(const Term *term) {
    switch (term->op) {
    case OP_APPLY:
    case OP_ITE: return term->sort != &sort_regex;
    case OP_EQUAL:
    case OP_DISTINCT: return term->args[0]->sort != &sort_regex;
    case OP_RE_RANGE: return term->args[0]->op == OP_STRING && term->args[1]->op == OP_STRING;
    case OP_RE_LOOP:
    case OP_RE_POWER: return has_literal_counts(term);
    case OP_POWER: return spelling_exponent(term);
    case OP_FP_REM:
    case OP_BV_SMUL_NO_OVERFLOW:
    case OP_SEQ_LAST_INDEXOF:
    case OP_STR_LAST_INDEXOF: return !fault_is_present(FAULT_OPERATORS);
    case OP_FP_TO_REAL:
        return !fault_is_present(FAULT_FLOAT_TO_REAL) || floats_can_convert(term->args[0]->sort);
    default: return true;
    }
}

Spelling spelling_of(const Term *term) {
    if (!suits_z3(term)) return (Spelling){SHAPE_NONE, NULL};
    Spelling spelling = spellings[term->op];
    if (!spelling.text) spelling.text = operator_name(term->op);
    if (term->op == OP_SEQ_UPDATE && term->args[2]->op == OP_SEQ_UNIT)
        spelling.text = OVERWRITE_ONE("0", "$2");
    return spelling;
}

static bool is_long(const Term *word, const Tuning *options) {
    return (word->op == OP_STRING ? word->word.length : word->count) > options->z3_expanded_length;
}

// Z3 rewrites a window of a constant into a case for each length, which can take minutes and cannot
// be interrupted. It does not if the offset is no numeral, so that gets a summand which is 0
// wherever the window matters. NULL if the term has no such window.
static const char *hiding_offsets(const Term *term, const Tuning *options) {
    Op op = term->op;
    const Term *const *args = term->args;
    if (op == OP_STR_SUBSTR || op == OP_SEQ_EXTRACT)
        return is_long(args[0], options) && args[1]->op == OP_INTEGER && args[2]->op != OP_INTEGER
                   ? "(seq.extract $0 (+ $1 " ZERO_UNLESS_NEGATIVE("$2") ") $2)"
                   : NULL;
    if (op == OP_SEQ_WRITE && is_long(args[0], options)) return WRITE(ZERO_UNLESS_NEGATIVE("$1"));
    if ((op == OP_STR_UPDATE || op == OP_SEQ_UPDATE) &&
        (is_long(args[0], options) || is_long(args[2], options)))
        return OVERWRITE(ZERO_UNLESS_NEGATIVE("$1"));
    return NULL;
}

Spelling spelling_around_faults(const Term *term, const Tuning *options) {
    Spelling spelling = spelling_of(term);
    if (spelling.shape == SHAPE_NONE) return spelling;
    if (term->op == OP_RE_LOOP && term->count == 2)
        spelling.text = fault_is_present(FAULT_OPEN_LOOPS)
                            ? "(re.++ ((_ re.loop $1 $1) $0) (re.* $0))"
                            : "((_ re.loop $1) $0)";
    if (term->op == OP_SEQ_NTH && fault_is_present(FAULT_OPEN_READS))
        spelling.text = "$[(ite (and (<= 0 $1) (< $1 (seq.len $0))) (seq.nth $0 $1) ($r $0 $1))$]";
    if (term->op == OP_FP_TO_REAL && fault_is_present(FAULT_FLOAT_TO_REAL))
        spelling.shape = SHAPE_OWN;
    const char *hidden = hiding_offsets(term, options);
    return hidden ? (Spelling){SHAPE_TEMPLATE, hidden} : spelling;
}
