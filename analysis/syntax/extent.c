#include "analysis/syntax/extent.h"

#include <string.h>

#include "analysis/syntax/command.h"

// Each nested list that looks like a command adds doubt. Solvers let users call their functions
// `push` or even `assert`, so those count for less. The smallest step is there only to keep the
// cost of a file full of unclosed commands linear.
enum { DOUBT_SLIGHT = 1, DOUBT_HALF = 128, DOUBT_CERTAIN = 256 };
enum { LOOKAHEAD = 48 };

static bool is_line_end(char byte) {
    return byte == '\n' || byte == '\r';
}

enum { BLANK = 1, DELIMITER = 2, HASH = 4 };

static const uint8_t classes[UINT8_MAX + 1] = {
    [' '] = BLANK,     ['\t'] = BLANK,    ['\n'] = BLANK,    ['\v'] = BLANK,
    ['\f'] = BLANK,    ['\r'] = BLANK,    ['('] = DELIMITER, [')'] = DELIMITER,
    ['"'] = DELIMITER, ['|'] = DELIMITER, [';'] = DELIMITER, ['#'] = HASH,
};

static bool is_blank(char byte) {
    return classes[(uint8_t)byte] & BLANK;
}

static bool ends_word(char byte) {
    return classes[(uint8_t)byte] & (BLANK | DELIMITER);
}

static bool opens_block_comment(const char *text, uint32_t at, uint32_t length) {
    return at + 1 < length && text[at] == '#' && text[at + 1] == '|';
}

static uint32_t find_comment_end(const char *text, uint32_t at, uint32_t length) {
    for (; at + 1 < length; at++)
        if (text[at] == '|' && text[at + 1] == '#') return at + 2;
    return 0;
}

uint32_t extent_block_comment_end(const char *text, uint32_t at, uint32_t length) {
    return opens_block_comment(text, at, length) ? find_comment_end(text, at + 2, length) : 0;
}

uint32_t extent_skip_on(ExtentGap *self, const char *text, uint32_t length) {
    static const char byte_order_mark[] = "\xEF\xBB\xBF";
    uint32_t at = self->at, searched = self->searched;
    bool comment = self->in_line_comment;
    if (at == 0 && length >= 3 && memcmp(text, byte_order_mark, 3) == 0) at = 3;
    for (; at < length; at++) {
        comment = comment ? !is_line_end(text[at]) : text[at] == ';';
        if (comment || is_blank(text[at])) continue;
        if (!opens_block_comment(text, at, length)) break;
        uint32_t end = find_comment_end(text, searched > at + 2 ? searched : at + 2, length);
        if (!end) {
            searched = length - 1;
            break;
        }
        at = end - 1;
    }
    *self = (ExtentGap){at, comment, searched};
    return at;
}

uint32_t extent_skip(const char *text, uint32_t at, uint32_t length) {
    return extent_skip_on(&(ExtentGap){.at = at}, text, length);
}

typedef struct {
    const CommandInfo *command; // that the word names
    char next;                  // the first byte after it that is no space
    bool cut_short;             // by the end of the text
} Head;

static Head read_head(const char *text, uint32_t at, uint32_t length) {
    uint32_t limit = length - at > LOOKAHEAD ? at + LOOKAHEAD : length;
    while (at < limit && text[at] == ' ') at++;
    uint32_t start = at;
    while (at < limit && !ends_word(text[at])) at++;
    Head head = {.command = command_find((Slice){text + start, at - start})};
    while (at < limit && text[at] == ' ') at++;
    head.cut_short = at == length;
    if (at < limit) head.next = text[at];
    return head;
}

static bool is_never_a_function(CommandKind kind) {
    return command_kind_declares(kind) || kind == COMMAND_CHECK_SAT ||
           kind == COMMAND_CHECK_SAT_ASSUMING || kind == COMMAND_SET_LOGIC;
}

// How strongly the list that opens here suggests that a new command has begun.
static uint32_t doubt_of(const ExtentScan *self, const char *text, Head head) {
    if (!head.command) return 0;
    bool is_data = self->data_depth || self->after_keyword || self->closer;
    bool at_margin = is_line_end(text[self->at - 1]);
    if (is_never_a_function(head.command->kind) && !is_data) return DOUBT_CERTAIN;
    if (head.command->kind == COMMAND_ASSERT && !is_data)
        return at_margin ? DOUBT_HALF : DOUBT_SLIGHT;
    if (!self->line_start) return 0;
    bool is_typical = head.command->kind == COMMAND_ASSERT || strchr(head.command->name, '-') ||
                      strchr(")\"0123456789", head.next);
    return at_margin || is_typical ? DOUBT_SLIGHT : 0;
}

static Extent unclosed_here(const ExtentScan *self) {
    Extent extent = self->literal;
    if (!self->closer || self->closer == '\n')
        extent = (Extent){DAMAGE_UNCLOSED, .readable = self->token_end, .open = self->depth};
    extent.length = self->token_end;
    return extent;
}

static void weigh(ExtentScan *self, uint32_t doubt) {
    if (!doubt) return;
    if (!self->cut.damage) self->cut = unclosed_here(self);
    if (doubt > DOUBT_SLIGHT || self->depth > self->doubt_depth) self->doubt += doubt;
    self->doubt_depth = self->depth;
}

static void step_in_literal(ExtentScan *self, char byte) {
    if (byte == self->closer) self->closer = 0;
    if (is_line_end(byte)) self->literal_is_long = true;
}

static void step_in_code(ExtentScan *self, const char *text, char byte) {
    if (byte == '(') {
        if (self->depth == 1 && !self->first_nested) self->first_nested = self->at;
        if (++self->depth > self->deepest) self->deepest = self->depth;
        if (self->after_keyword && !self->data_depth) self->data_depth = self->depth;
    } else if (byte == ')') {
        if (self->depth-- == self->data_depth) self->data_depth = 0;
    } else if (byte == '"' || byte == '|') {
        self->closer = byte;
        if (!self->literal_is_long)
            self->literal = (Extent){DAMAGE_LITERAL, .readable = self->at, .open = self->depth};
    }
    if (ends_word(byte) || (self->at && ends_word(text[self->at - 1])))
        self->after_keyword = byte == ':';
}

// The first byte of a word has had all its effect, except on where the token ends.
static void skip_rest_of_word(ExtentScan *self, const char *text, uint32_t length) {
    if (self->closer || classes[(uint8_t)text[self->at - 1]]) return;
    uint32_t at = self->at;
    while (at < length && !classes[(uint8_t)text[at]]) at++;
    self->token_end = self->at = at;
}

static void step(ExtentScan *self, const char *text) {
    char byte = text[self->at];
    if (self->closer == '\n') {
        if (is_line_end(byte)) self->closer = 0;
    } else if (byte == ';' && !self->closer) {
        self->closer = '\n';
    } else {
        if (self->closer)
            step_in_literal(self, byte);
        else if (!is_blank(byte))
            step_in_code(self, text, byte);
        if (!is_blank(byte)) self->token_end = self->at + 1;
    }
    self->line_start = is_line_end(byte) || (self->line_start && is_blank(byte));
    self->at++;
}

static bool finish(ExtentScan *self, Extent extent, uint32_t examined) {
    if (self->deepest > EXTENT_MAX_DEPTH && self->first_nested < extent.length &&
        extent.readable > EXTENT_MAX_DEPTH)
        extent = (Extent){DAMAGE_DEPTH, extent.length, self->first_nested, 1};
    if (self->unopened && extent.damage <= DAMAGE_UNCLOSED) extent.damage = DAMAGE_UNOPENED;
    self->extent = extent;
    self->examined = examined;
    return true;
}

static bool scan_stray(ExtentScan *self, const char *text, uint32_t length, bool is_final) {
    for (; self->at < length; self->at++) {
        char byte = text[self->at];
        if (byte == '(' || byte == ';' || opens_block_comment(text, self->at, length)) break;
        if (byte == '#' && self->at + 1 == length && !is_final) return false;
        if (is_line_end(byte) && text[self->token_end - 1] == ')') break;
        if (!is_blank(byte)) self->token_end = self->at + 1;
    }
    if (self->at == length && !is_final) return false;
    return finish(self, (Extent){DAMAGE_STRAY, .length = self->token_end}, self->at + LOOKAHEAD);
}

// A block comment that never ends takes the rest of the text.
static bool end_in_comment(ExtentScan *self, uint32_t length) {
    return finish(self, (Extent){DAMAGE_COMMENT, length, self->at, self->depth}, length + 1);
}

// Whether the meaning of the next byte depends on the one after it: `#|`, or the bar of `\|`.
static bool needs_lookahead(const ExtentScan *self, const char *text) {
    if (!self->closer) return text[self->at] == '#';
    return self->closer == '|' && text[self->at] == '|' && text[self->at - 1] == '\\';
}

// Takes a step that needs lookahead. False if a block comment does not end.
static bool step_far(ExtentScan *self, const char *text, uint32_t length) {
    if (!self->closer && opens_block_comment(text, self->at, length)) {
        uint32_t end = extent_block_comment_end(text, self->at, length);
        if (end) self->at = end;
        return end;
    }
    const char *next = text + self->at + 1;
    if (self->closer && next < text + length && !is_blank(*next) && *next != '(' && *next != ')') {
        self->token_end = ++self->at;
    } else {
        step(self, text);
    }
    return true;
}

bool extent_scan(ExtentScan *self, const char *text, uint32_t length, bool is_final) {
    if (opens_block_comment(text, 0, length)) return is_final && end_in_comment(self, length);
    if (self->at == 0 && text[0] != '(') {
        Head head = read_head(text, 0, length);
        if (head.cut_short && !is_final) return false;
        self->unopened = head.command && head.command->kind != COMMAND_EXTENSION;
        self->depth = self->unopened;
    }
    if (text[0] != '(' && !self->unopened) return scan_stray(self, text, length, is_final);
    while (self->at < length) {
        if (text[self->at] == '(' && self->at && self->closer != '\n') {
            Head head = read_head(text, self->at + 1, length);
            if (head.cut_short && !is_final) return false;
            weigh(self, doubt_of(self, text, head));
            if (self->doubt >= DOUBT_CERTAIN)
                return finish(self, self->cut, self->at + LOOKAHEAD + 2);
        }
        if (!needs_lookahead(self, text)) {
            step(self, text);
            skip_rest_of_word(self, text, length);
        } else if (self->at + 1 == length && !is_final) {
            return false;
        } else if (!step_far(self, text, length)) {
            return is_final && end_in_comment(self, length);
        }
        if (self->depth == 0)
            return finish(self, (Extent){DAMAGE_NONE, self->at, self->at, 0}, self->at);
    }
    if (!is_final) return false;
    return finish(self, self->cut.damage ? self->cut : unclosed_here(self), length + 1);
}
