#include "analysis/check/characters.h"

#include "analysis/syntax/utf8.h"

#define LEGACY_ADVICE "the file seems to be in a legacy code page, so save it as UTF-8"

// What editors, and the server, put in the place of a byte that is not UTF-8.
static bool is_substitute(uint32_t letter) {
    return letter == 0x1A || letter == 0xFFFD;
}

bool is_curly_quote(uint32_t letter) {
    return (letter >= 0x2018 && letter <= 0x201F) || letter == 0xAB || letter == 0xBB;
}

static const char *character_advice(uint32_t letter) {
    if (letter == 0xA0 || letter == 0x202F) return "it is a no-break space: use a plain one";
    if ((letter >= 0x2000 && letter <= 0x200A) || letter == 0x3000)
        return "it is a special space: use a plain one";
    if (letter == 0x85 || letter == 0x2028 || letter == 0x2029)
        return "it is a special line end: use a plain one";
    if (letter == 0xFEFF) return "it is a byte-order mark, as from joining two files: delete it";
    if ((letter >= 0x200B && letter <= 0x200F) || letter == 0x2060 || letter == 0xAD)
        return "it is invisible: delete it";
    if (is_curly_quote(letter)) return "it is a curly quote: strings go between straight `\"`";
    if (letter == '\'')
        return "strings go between straight double quotes, and unusual names between `|` bars";
    if ((letter >= 0x2010 && letter <= 0x2015) || letter == 0x2212)
        return "it is a typographic dash: use the plain `-`";
    if (letter >= 0xFF01 && letter <= 0xFF5E) return "it is a full-width form: use the plain one";
    if (letter == '#') return "a bit-vector is written as `#b101` or `#x1f`";
    if (letter == ':') return "a keyword has its name right after the colon";
    if (letter == ',') return "arguments are separated by blanks alone";
    if (letter == '[') return "a sequence is written as `(seq.++ (seq.unit a) (seq.unit b))`";
    if (letter == 0x1B) return "it starts a terminal's colour code: save the text without those";
    if (letter == 0) return "if the file is UTF-16, open it as that, and else delete it";
    if (is_substitute(letter)) return "delete it, or open the file in the encoding that it has";
    if (letter < ' ' || letter == 0x7F) return "delete it";
    return "a name that has it must stand between `|` bars";
}

// By the code page of Windows in the West.
static const char *byte_advice(uint32_t byte) {
    if (byte >= 0x91 && byte <= 0x94) return character_advice(0x201C);
    if (byte == 0x96 || byte == 0x97) return character_advice(0x2013);
    return byte == 0xA0 ? character_advice(byte) : LEGACY_ADVICE;
}

void report_character(Checker *self, Range range) {
    uint32_t letter,
        size = utf8_decode(self->syntax->text + range.start, range.end - range.start, &letter);
    Node node = {{range.start, range.start + size}, 1, .kind = NODE_INVALID};
    if (size == 1 && letter >= 0x80) {
        report(self, CODE_SYNTAX, &node, "unexpected byte 0x%02X, which is not UTF-8; %s", letter,
               byte_advice(letter));
        return;
    }
    const char *code = letter > '~' ? arena_format(&self->scratch, " (U+%04X)", letter) : "";
    report(self, CODE_SYNTAX, &node, "unexpected character `%s`%s; %s", show_node(self, &node),
           code, character_advice(letter));
}

bool check_string_characters(Checker *self, const Node *literal) {
    for (uint32_t at = literal->range.start, size, letter; at < literal->range.end; at += size) {
        size = utf8_decode(self->syntax->text + at, literal->range.end - at, &letter);
        Node node = {.range = {at, at + size}};
        if (size == 1 && letter >= 0x80)
            report(self, CODE_SYNTAX, &node,
                   "this string has the byte 0x%02X, which is not UTF-8; " LEGACY_ADVICE
                   ", or write `\\u{%x}` for U+%04X",
                   letter, letter, letter);
        else if (is_substitute(letter))
            report(self, CODE_SYNTAX, &node,
                   "this string has U+%04X, which stands in for a byte that is not UTF-8; "
                   "open the file in its legacy code page, or write `\\u{%x}` if it is meant",
                   letter, letter);
        else if (letter > LETTER_MAX)
            report(self, CODE_SYNTAX, literal, "this string has U+%X, but characters end at U+%X",
                   letter, LETTER_MAX);
        else
            continue;
        return false;
    }
    return true;
}
