#include "analysis/describe/text.h"

#include <string.h>

#include "analysis/syntax/command.h"
#include "analysis/syntax/utf8.h"

enum { LONGEST_NAME = 120 };

static bool is_control(uint32_t letter) {
    return letter < ' ' || (letter >= 0x7F && letter <= 0x9F) ||
           (letter >= 0x2028 && letter <= 0x202E) || (letter >= 0x2066 && letter <= 0x2069);
}

static bool is_layout(const char *text, size_t length) {
    return *text == '\t' || *text == '\n' || (*text == '\r' && length > 1 && text[1] == '\n');
}

// Returns how much of the text was written: it stops at the first character past `limit`.
static size_t escape(Buffer *out, const char *text, size_t length, size_t limit, bool layout) {
    size_t at = 0;
    while (at < length && at < limit) {
        uint32_t letter;
        size_t size = utf8_decode(text + at, length - at, &letter);
        bool valid = size > 1 || letter < 0x80;
        if (valid && (!is_control(letter) || (layout && is_layout(text + at, length - at))))
            buffer_append(out, text + at, size);
        else
            buffer_format(out, "\\u{%x}", letter);
        at += size;
    }
    return at;
}

void describe_text(Buffer *out, const char *text, size_t length) {
    escape(out, text, length, length, false);
}

void describe_lines(Buffer *out, const char *text, size_t length) {
    escape(out, text, length, length, true);
}

// The names of the standard's commands are reserved words too.
static bool is_reserved(const char *name, size_t length) {
    static const char *const words[] = {
        "!",     "_",   "as",     "exists",  "forall",      "lambda",  "let",
        "match", "par", "BINARY", "DECIMAL", "HEXADECIMAL", "NUMERAL", "STRING",
    };
    for (size_t i = 0; i < COUNT_OF(words); i++)
        if (strcmp(name, words[i]) == 0) return true;
    const CommandInfo *command = command_find((Slice){name, (uint32_t)length});
    return command && command->kind != COMMAND_EXTENSION;
}

static bool is_digit(char byte) {
    return byte >= '0' && byte <= '9';
}

static bool needs_bars(const char *name, size_t length) {
    if (length == 0 || is_digit(name[name[0] == '-']) || is_reserved(name, length)) return true;
    for (size_t i = 0; i < length; i++) {
        bool letter = (name[i] | 0x20) >= 'a' && (name[i] | 0x20) <= 'z';
        if (!letter && !is_digit(name[i]) && !strchr("~!@$%^&*_-+=<>.?/", name[i])) return true;
    }
    return false;
}

static void add_symbol(Buffer *out, const char *name, size_t length, size_t limit, bool layout) {
    bool bars = needs_bars(name, length);
    if (bars) buffer_add_char(out, '|');
    if (escape(out, name, length, limit, layout) < length) buffer_add(out, "…");
    if (bars) buffer_add_char(out, '|');
}

void describe_name(Buffer *out, const char *name) {
    add_symbol(out, name, strnlen(name, LONGEST_NAME + sizeof(uint32_t)), LONGEST_NAME, false);
}

void describe_symbol(Buffer *out, const char *name) {
    add_symbol(out, name, strlen(name), SIZE_MAX, true);
}

void describe_spelling(Buffer *out, const char *name) {
    buffer_format(out, needs_bars(name, strlen(name)) ? "|%s|" : "%s", name);
}
