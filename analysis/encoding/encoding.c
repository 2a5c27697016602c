#include "analysis/encoding/encoding.h"

#include <string.h>

// `operands` has a letter for each argument: s subject, p pattern, r replacement,
// R a replacement that must be ground, i index, n count.
static const struct {
    StepKind kind;
    const char *name, *operands;
} steps[OP_COUNT] = {
    [OP_STR_CONCAT] = {STEP_CONCAT, "concat", ""},
    [OP_SEQ_CONCAT] = {STEP_CONCAT, "concat", ""},
    [OP_SEQ_UNIT] = {STEP_UNIT, "unit", "s"},
    [OP_SEQ_NTH] = {STEP_ELEM, "elem", "si"},
    [OP_SEQ_AT] = {STEP_WINDOW, "subseq", "si"},
    [OP_SEQ_EXTRACT] = {STEP_WINDOW, "subseq", "sin"},
    [OP_STR_AT] = {STEP_WINDOW, "substr", "si"},
    [OP_STR_SUBSTR] = {STEP_WINDOW, "substr", "sin"},
    [OP_SEQ_WRITE] = {STEP_WRITE, "write", "sir"},
    [OP_SEQ_UPDATE] = {STEP_UPDATE, "update", "siR"},
    [OP_STR_UPDATE] = {STEP_UPDATE, "update", "siR"},
    [OP_STR_SPLIT] = {STEP_SPLIT, "splitstr", "sp"},
    [OP_STR_SPLITRE] = {STEP_SPLIT, "splitstr", "sp"},
    [OP_STR_MATCH_ALL] = {STEP_MATCH_ALL, "matchAllstr", "sp"},
    [OP_SEQ_FILTER] = {STEP_FILTER, "filter", "sp"},
    [OP_SEQ_JOIN] = {STEP_JOIN, "join", "sp"},
    [OP_STR_REPLACE] = {STEP_REPLACE, "replace", "spr"},
    [OP_STR_REPLACE_RE] = {STEP_REPLACE, "replace", "spr"},
    [OP_SEQ_REPLACE] = {STEP_REPLACE, "replace", "spr"},
    [OP_STR_REPLACE_ALL] = {STEP_REPLACE_ALL, "replaceAll", "spR"},
    [OP_STR_REPLACE_RE_ALL] = {STEP_REPLACE_ALL, "replaceAll", "spR"},
    [OP_SEQ_REPLACE_ALL] = {STEP_REPLACE_ALL, "replaceAll", "spR"},
    [OP_STR_REV] = {STEP_REVERSE, "reverse", "s"},
    [OP_SEQ_REV] = {STEP_REVERSE, "reverseElems", "s"},
    [OP_STR_TO_LOWER] = {STEP_MAP_LETTERS, "toLower", "s"},
    [OP_STR_TO_UPPER] = {STEP_MAP_LETTERS, "toUpper", "s"},
    [OP_STR_FROM_CODE] = {STEP_FROM_CODE, "fromCode", "i"},
    [OP_STR_FROM_INT] = {STEP_FROM_INT, "fromInt", "i"},
    [OP_STR_LEN] = {STEP_LENGTH, "strlen", "s"},
    [OP_SEQ_LEN] = {STEP_LENGTH, "seqlen", "s"},
    [OP_STR_INDEXOF] = {STEP_INDEX_OF, "indexOf", "spi"},
    [OP_SEQ_INDEXOF] = {STEP_INDEX_OF, "indexOf", "spi"},
    [OP_STR_TO_CODE] = {STEP_TO_CODE, "toCode", "s"},
    [OP_STR_TO_INT] = {STEP_TO_INT, "toInt", "s"},
    [OP_STR_IN_RE] = {STEP_MEMBER, "in", "sp"},
    [OP_STR_IS_DIGIT] = {STEP_MEMBER, "isDigit", "s"},
    [OP_STR_CONTAINS] = {STEP_COMPARE, "contains", "sp"},
    [OP_SEQ_CONTAINS] = {STEP_COMPARE, "contains", "sp"},
    [OP_STR_PREFIXOF] = {STEP_COMPARE, "startsWith", "ps"},
    [OP_SEQ_PREFIXOF] = {STEP_COMPARE, "startsWith", "ps"},
    [OP_STR_SUFFIXOF] = {STEP_COMPARE, "endsWith", "ps"},
    [OP_SEQ_SUFFIXOF] = {STEP_COMPARE, "endsWith", "ps"},
    [OP_STR_LESS] = {STEP_COMPARE, "less", "sp"},
    [OP_STR_LESS_EQUAL] = {STEP_COMPARE, "lessOrEqual", "sp"},
};

static bool on_other_sequences(const Term *term) {
    if (term->sort != &sort_int && term->sort != &sort_bool) {
        if (!term_is_text(term)) return true;
        if (term->op != OP_SEQ_NTH) return false;
    }
    return !term_is_text(term->args[0]);
}

Step encoding_step(const Term *term) {
    if (steps[term->op].kind == STEP_NONE || term->count == 0 || on_other_sequences(term))
        return (Step){.kind = STEP_NONE};
    Step step = {.kind = steps[term->op].kind, .name = steps[term->op].name};
    const char *operands = steps[term->op].operands;
    for (uint32_t i = 0; i < term->count && operands[i]; i++) {
        const Term *arg = term->args[i];
        switch (operands[i]) {
        case 's': step.subject = arg; break;
        case 'p': step.pattern = arg; break;
        case 'i': step.index = arg; break;
        case 'n': step.count = arg; break;
        default: step.replacement = arg; step.fixed_replacement = operands[i] == 'R';
        }
    }
    // Updating with one element is a write, and that element may be symbolic.
    if (term->op == OP_SEQ_UPDATE && term->count == 3 && term->args[2]->op == OP_SEQ_UNIT) {
        step.kind = STEP_WRITE;
        step.name = steps[OP_SEQ_WRITE].name;
        step.replacement = term->args[2]->args[0];
        step.fixed_replacement = false;
    }
    return step;
}

Word encoding_word(Arena *arena, Value value) {
    if (value.kind == VALUE_STRING) return value.word;
    size_t length = value_size(value);
    uint32_t *letters = arena_new(arena, uint32_t, length), *end = letters;
    for (size_t i = 0; i < value.sequence.count; i++) {
        Word element = value.sequence.items[i];
        if (element.length) memcpy(end, element.letters, element.length * sizeof *end);
        end += element.length;
        *end++ = LETTER_DAGGER;
    }
    return (Word){letters, length};
}

Value encoding_decode(Arena *arena, Word word, const Sort *sort) {
    if (sort == &sort_string) return value_string(word);
    Array(Word) elements = {0};
    for (size_t start = 0, at = 0; at < word.length; at++) {
        if (word.letters[at] != LETTER_DAGGER) continue;
        array_push(arena, &elements, word_slice(word, start, at - start));
        start = at + 1;
    }
    return value_sequence((Sequence){elements.items, elements.count});
}
