// escape: a string literal has an escape of another language, a CR, or a character past ASCII.
#include <string.h>

#include "analysis/describe/text.h"
#include "analysis/lint/lint.h"
#include "analysis/syntax/literal.h"
#include "analysis/syntax/utf8.h"

enum { MOST_PER_LITERAL = 20, QUOTED_BYTES = 40 };

// A would-be escape. Its size is 0 if there is none.
typedef struct {
    uint32_t size, letter;
} Escape;

// `digits` digits from the offset `first` on. The literal's closing quote ends any run.
static Escape read_number(const char *at, uint32_t first, uint32_t digits, uint32_t base) {
    uint32_t letter = 0;
    for (uint32_t i = first; i < first + digits; i++) {
        int digit = literal_digit(at[i]);
        if (digit < 0 || (uint32_t)digit >= base) return (Escape){0};
        letter = letter * base + (uint32_t)digit;
    }
    return letter <= LETTER_MAX ? (Escape){first + digits, letter} : (Escape){0};
}

static Escape read_foreign(const char *at) {
    static const char names[] = "abfnrtv", letters[] = "\a\b\f\n\r\t\v";
    const char *name = at[1] ? strchr(names, at[1]) : NULL;
    if (name) return (Escape){2, (uint32_t)letters[name - names]};
    if (at[1] == 'x') return read_number(at, 2, 2, 16);
    if (at[1] == 'U') return read_number(at, 2, 8, 16);
    Escape octal = read_number(at, 1, 3, 8);
    return octal.size || at[1] != '0' ? octal : (Escape){2, 0};
}

static void report_foreign(Diagnostics *out, const char *text, uint32_t at, Escape escape) {
    const char *modern = arena_format(out->arena, "\\u{%x}", escape.letter);
    diagnostics_add(
        out, CODE_ESCAPE, (Range){at, at + escape.size},
        "`%.*s` is no escape in SMT-LIB, but %u characters; write `%s` for the one character",
        (int)escape.size, text + at, escape.size, modern)
        ->replacement = modern;
}

static uint32_t report_malformed(Diagnostics *out, const char *text, uint32_t at) {
    uint32_t size = 3;
    while (size < QUOTED_BYTES && literal_digit(text[at + size]) >= 0) size++;
    size += text[at + 2] == '{' && text[at + size] == '}';
    diagnostics_add(out, CODE_ESCAPE, (Range){at, at + size},
                    "`%.*s` is no escape, so it stands for itself; an escape is `\\u{0}` to "
                    "`\\u{2ffff}`, or `\\u` and four hexadecimal digits",
                    (int)size, text + at);
    return size;
}

// Each of these returns how many bytes it has dealt with.

static uint32_t read_backslash(Diagnostics *out, const char *text, uint32_t at, uint32_t end) {
    uint32_t letter, size = literal_escape(text + at, text + end, &letter);
    if (size) return size;
    if (text[at + 1] == '\\') return 2; // whoever doubles it means no escape by the second
    if (text[at + 1] == 'u' && (text[at + 2] == '{' || literal_digit(text[at + 2]) >= 0))
        return report_malformed(out, text, at);
    Escape escape = read_foreign(text + at);
    if (!escape.size) return 1;
    report_foreign(out, text, at, escape);
    return escape.size;
}

static uint32_t read_wide(Diagnostics *out, const char *text, uint32_t start, uint32_t end) {
    Buffer modern = {.arena = out->arena}, quoted = modern;
    uint32_t at = start, shown = 0;
    while (at < end && text[at] & 0x80) {
        uint32_t letter, size = utf8_decode(text + at, end - at, &letter);
        buffer_format(&modern, "\\u{%x}", letter);
        if (modern.count <= QUOTED_BYTES) {
            describe_text(&quoted, text + at, size);
            shown = modern.count;
        }
        at += size;
    }
    const char *rest = shown < modern.count ? "…" : "";
    diagnostics_add(
        out, CODE_ESCAPE, (Range){start, at},
        "`%s%s` is not ASCII, so other solvers reject it or read its bytes; write `%.*s%s`",
        quoted.items, rest, (int)shown, modern.items, rest)
        ->replacement = modern.items;
    return at - start;
}

// A tool that converts the file's line ends would change the string.
static uint32_t read_return(Diagnostics *out, const char *text, uint32_t at) {
    bool is_pair = text[at + 1] == '\n';
    diagnostics_add(out, CODE_ESCAPE, (Range){at, at + 1 + is_pair},
                    "this line end is part of the string, as %s; write `\\u{a}` for a line feed",
                    is_pair ? "the two characters CR and LF" : "a carriage return")
        ->replacement = "\\u{a}";
    return 1;
}

static void lint_literal(Diagnostics *out, const char *text, Range range) {
    uint32_t most = out->count + MOST_PER_LITERAL, end = range.end - 1;
    for (uint32_t at = range.start + 1; at < end && out->count < most;)
        at += text[at] == '\\'   ? read_backslash(out, text, at, end)
              : text[at] == '\r' ? read_return(out, text, at)
              : text[at] & 0x80  ? read_wide(out, text, at, end)
                                 : 1;
}

// The strings of `echo` and of attributes are no terms, and have no escapes.
void lint_escapes(Diagnostics *out, const Command *command) {
    const Syntax *syntax = &command->syntax;
    for (const Node *node = syntax->nodes; node < syntax->nodes + syntax->count; node++)
        if (node->kind == NODE_STRING && node->term && node->term->op == OP_STRING)
            lint_literal(out, syntax->text, node->range);
}
