#include "analysis/eval/operation.h"

typedef Array(Word) Words;

typedef struct {
    Words gaps, hits;
} Scan;

enum { SCAN_LONGEST = 1, SCAN_ONCE = 2 };

static Word word_from(Word self, size_t start) {
    return word_slice(self, start, SIZE_MAX);
}

static const Regex *derive(const Operation *self, const Regex *regex, uint32_t letter) {
    RegexStore *store = self->evaluator->regexes;
    size_t before = store->work;
    regex = regex_derive(store, regex, letter, regex_work_after(store, self->evaluator->allowance));
    return operation_spend(self, store->work - before) ? regex : store->none;
}

const Regex *operation_derive(const Operation *self, const Regex *regex, Word text) {
    const RegexStore *store = self->evaluator->regexes;
    for (size_t i = 0; i < text.length && regex != store->none && regex != store->all; i++)
        regex = derive(self, regex, text.letters[i]);
    return regex;
}

static Value matches(const Operation *self, Word text, const Regex *regex) {
    return value_bool(operation_derive(self, regex, text)->nullable);
}

// The length of the non-empty match at the start of `text`, or 0.
static size_t match_length(const Operation *self, Word text, const Regex *regex, bool longest) {
    size_t length = 0;
    for (size_t i = 0; i < text.length && regex != self->evaluator->regexes->none; i++) {
        regex = derive(self, regex, text.letters[i]);
        if (regex->nullable) length = i + 1;
        if (length && !longest) break;
    }
    return length;
}

// The leftmost non-empty matches of a regex or a string, and the text around them.
static Scan scan(const Operation *self, Word text, Value pattern, int flags) {
    Scan result = {0};
    size_t done = 0;
    for (size_t at = 0; at < text.length && !(flags & SCAN_ONCE && result.hits.count);) {
        size_t length = 0;
        if (pattern.kind == VALUE_REGEX) {
            length = match_length(self, word_from(text, at), pattern.regex, flags & SCAN_LONGEST);
        } else {
            length = pattern.word.length;
            at = length ? word_find(text, pattern.word, at) : WORD_ABSENT;
            if (at == WORD_ABSENT) break;
        }
        if (length) {
            array_push(self->arena, &result.gaps, word_slice(text, done, at - done));
            array_push(self->arena, &result.hits, word_slice(text, at, length));
            done = at + length;
        }
        at += length ? length : 1;
    }
    array_push(self->arena, &result.gaps, word_from(text, done));
    return result;
}

static Value sequence_of(Words words) {
    return value_sequence((Sequence){words.items, words.count});
}

static Value replace(const Operation *self, int flags) {
    Word text = self->args[0].word, replacement = self->args[2].word;
    Value pattern = self->args[1];
    bool matches_empty =
        pattern.kind == VALUE_REGEX ? pattern.regex->nullable : !pattern.word.length;
    if (flags & SCAN_ONCE && matches_empty)
        return operation_join(self, (Word[]){replacement, text}, 2, (Word){0});
    Words gaps = scan(self, text, pattern, flags).gaps;
    return operation_join(self, gaps.items, gaps.count, replacement);
}

static Value concatenate(const Operation *self) {
    Word *words = arena_new(self->arena, Word, self->count);
    for (size_t i = 0; i < self->count; i++) words[i] = self->args[i].word;
    return operation_join(self, words, self->count, (Word){0});
}

static Value substring(Word text, Integer start, Integer length) {
    if (start.small < 0 || length.small <= 0) return value_string((Word){0});
    return value_string(word_slice(text, (size_t)start.small, (size_t)length.small));
}

static Value update(const Operation *self, Word text, Integer index, Word patch) {
    if (index.small < 0 || (size_t)index.small >= text.length) return value_string(text);
    size_t start = (size_t)index.small;
    Word parts[] = {word_slice(text, 0, start), word_slice(patch, 0, text.length - start),
                    word_from(text, start + patch.length)};
    return operation_join(self, parts, COUNT_OF(parts), (Word){0});
}

static Value index_of(const Operation *self) {
    int64_t from = self->count > 2 ? self->args[2].integer.small : 0;
    if (from < 0) return value_number(-1);
    size_t at = word_find(self->args[0].word, self->args[1].word, (size_t)from);
    return value_number(at == WORD_ABSENT ? -1 : (int64_t)at);
}

static Value map_letters(const Operation *self, Word text) {
    uint32_t *letters = arena_new(self->arena, uint32_t, text.length);
    for (size_t i = 0; i < text.length; i++) {
        uint32_t letter = text.letters[self->op == OP_STR_REV ? text.length - 1 - i : i];
        if (self->op == OP_STR_TO_LOWER && letter >= 'A' && letter <= 'Z') letter += 'a' - 'A';
        if (self->op == OP_STR_TO_UPPER && letter >= 'a' && letter <= 'z') letter -= 'a' - 'A';
        letters[i] = letter;
    }
    return value_string((Word){letters, text.length});
}

static Value to_int(const Operation *self, Word text) {
    char *digits = arena_new(self->arena, char, text.length);
    for (size_t i = 0; i < text.length; i++) {
        if (text.letters[i] < '0' || text.letters[i] > '9') return value_number(-1);
        digits[i] = (char)text.letters[i];
    }
    if (!text.length) return value_number(-1);
    return value_int(integer_parse(self->arena, digits, text.length, 10));
}

static Value from_int(const Operation *self, Integer number) {
    Buffer digits = {.arena = self->arena};
    if (number.small >= 0) integer_print(&digits, number);
    return value_string(word_from_ascii(self->arena, buffer_text(&digits)));
}

static Value from_code(const Operation *self, Integer code) {
    if (code.small < 0 || code.small > LETTER_MAX) return value_string((Word){0});
    uint32_t letter = (uint32_t)code.small;
    return value_string(word_copy(self->arena, (Word){&letter, 1}));
}

static Value compare(const Operation *self) {
    for (size_t i = 1; i < self->count; i++) {
        int sign = word_compare(self->args[i - 1].word, self->args[i].word);
        if (sign > 0 || (sign == 0 && self->op == OP_STR_LESS)) return value_bool(false);
    }
    return value_bool(true);
}

static Value filter(const Operation *self, Sequence elements, const Regex *regex) {
    Words kept = {0};
    for (size_t i = 0; i < elements.count; i++)
        if (matches(self, elements.items[i], regex).truth)
            array_push(self->arena, &kept, elements.items[i]);
    return sequence_of(kept);
}

static bool ends_with(Word text, Word suffix) {
    return suffix.length <= text.length &&
           word_equal(word_from(text, text.length - suffix.length), suffix);
}

// These take time in proportion to their first argument.
static Value traverse(const Operation *self) {
    const Value *args = self->args;
    if (!operation_spend(self, value_size(args[0]))) return value_unknown();
    Word text = args[0].word;
    switch (self->op) {
    case OP_STR_LESS:
    case OP_STR_LESS_EQUAL: return compare(self);
    case OP_STR_PREFIXOF:
        return value_bool(word_equal(word_slice(args[1].word, 0, text.length), text));
    case OP_STR_SUFFIXOF: return value_bool(ends_with(args[1].word, text));
    case OP_STR_CONTAINS: return value_bool(word_find(text, args[1].word, 0) != WORD_ABSENT);
    case OP_STR_INDEXOF: return index_of(self);
    case OP_STR_REPLACE:
    case OP_STR_REPLACE_RE: return replace(self, SCAN_ONCE);
    case OP_STR_REPLACE_ALL:
    case OP_STR_REPLACE_RE_ALL: return replace(self, 0);
    case OP_STR_UPDATE: return update(self, text, args[1].integer, args[2].word);
    case OP_STR_REV:
    case OP_STR_TO_LOWER:
    case OP_STR_TO_UPPER: return map_letters(self, text);
    case OP_STR_TO_INT: return to_int(self, text);
    case OP_STR_FROM_INT: return from_int(self, args[0].integer);
    case OP_STR_SPLIT:
    case OP_STR_SPLITRE: return sequence_of(scan(self, text, args[1], SCAN_LONGEST).gaps);
    case OP_STR_MATCH_ALL: return sequence_of(scan(self, text, args[1], SCAN_LONGEST).hits);
    case OP_SEQ_FILTER: return filter(self, args[0].sequence, args[1].regex);
    case OP_SEQ_JOIN:
        return operation_join(self, args[0].sequence.items, args[0].sequence.count, args[1].word);
    default: return value_unknown();
    }
}

Value operation_on_strings(const Operation *self) {
    const Value *args = self->args;
    Word text = args[0].word;
    switch (self->op) {
    case OP_STR_CONCAT: return concatenate(self);
    case OP_STR_LEN: return value_number((int64_t)text.length);
    case OP_STR_AT: return substring(text, args[1].integer, integer_of(1));
    case OP_STR_SUBSTR: return substring(text, args[1].integer, args[2].integer);
    case OP_STR_IS_DIGIT:
        return value_bool(text.length == 1 && text.letters[0] >= '0' && text.letters[0] <= '9');
    case OP_STR_TO_CODE: return value_number(text.length == 1 ? (int64_t)text.letters[0] : -1);
    case OP_STR_FROM_CODE: return from_code(self, args[0].integer);
    case OP_STR_IN_RE: return matches(self, text, args[1].regex);
    case OP_STR_HEAD: return value_number(text.length ? text.letters[0] : 0);
    case OP_STR_TAIL: return value_string(word_from(text, 1));
    default: return traverse(self);
    }
}
