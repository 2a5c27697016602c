// Messages for a command whose parentheses, quotes or characters are wrong.
#include <string.h>

#include "analysis/check/characters.h"
#include "analysis/syntax/utf8.h"

// A name is kept as a C string, so one with a NUL between its bars would turn into another.
const char *first_invalid_character(const Syntax *syntax) {
    for (uint32_t i = 0; i < syntax->count; i++) {
        const Node *node = &syntax->nodes[i];
        const char *start = syntax->text + node->range.start;
        if (node->kind == NODE_INVALID) return start;
        if (node->kind != NODE_SYMBOL || *start != '|') continue;
        const char *nul = memchr(start, '\0', node->range.end - node->range.start);
        if (nul) return nul;
    }
    return NULL;
}

static void report_stray(Checker *self, Extent extent) {
    const char *text = self->syntax->text;
    Node node = {{0, extent.length}, 1, .kind = NODE_INVALID};
    const char *closer = memchr(text, ')', extent.length);
    if (closer) {
        node.range = (Range){(uint32_t)(closer - text), (uint32_t)(closer - text) + 1};
        report(self, CODE_SYNTAX, &node,
               "this `)` closes nothing; remove it, or an extra one before it");
    } else if ((unsigned char)*text > '~' || *text < ' ') {
        report_character(self, node.range);
    } else {
        node.range.end = (uint32_t)strcspn(text, "\r\n");
        report(self, CODE_SYNTAX, &node,
               "`%s` stands outside any command; a comment starts with `;`",
               show_node(self, &node));
    }
}

static const char *quote_advice(const char *text, Range literal) {
    for (uint32_t at = literal.start, letter; at < literal.end;) {
        at += utf8_decode(text + at, literal.end - at, &letter);
        if (is_curly_quote(letter))
            return "a curly quote does not end it, so write a straight `\"`";
    }
    return strstr(text, "\\\"") ? "a quote inside a string is written `\"\"`, not `\\\"`"
                                : "add a `\"`";
}

static void report_literal(Checker *self, Extent extent) {
    const char *start = self->syntax->text + extent.readable;
    Node node = {.range = {extent.readable, extent.readable + (uint32_t)strcspn(start, "\r\n")}};
    report(self, CODE_SYNTAX, &node, "this %s is never closed; %s",
           *start == '"' ? "string" : "quoted symbol",
           *start == '"' ? quote_advice(self->syntax->text, node.range) : "add a `|`");
}

static void report_unclosed(Checker *self, Extent extent, const Node *opening) {
    // A parenthesis that is missing in the middle upsets the shape there.
    Problem hint = {.range = {extent.length - 1, extent.length},
                    .message = "the command stops here"};
    array_each (problem, &self->problems) {
        if (problem->code != CODE_ARITY && problem->code != CODE_SYNTAX) continue;
        if (problem->severity != SEVERITY_ERROR) continue;
        hint = *problem;
        break;
    }
    self->problems.count = 0;
    const char *name =
        self->command->name ? arena_format(&self->scratch, "`%s`", self->command->name) : "list";
    const char *missing =
        extent.open == 1 ? "a `)` is" : arena_format(&self->scratch, "%u `)` are", extent.open);
    Problem *problem =
        report(self, CODE_SYNTAX, opening, "this %s is never closed: %s missing", name, missing);
    problem->note = hint.message;
    problem->note_range = hint.range;
}

void report_damage(Checker *self, Extent extent, const char *invalid) {
    const Node *nodes = self->syntax->nodes;
    bool has_name = self->syntax->count > 1 && nodes[1].kind != NODE_LIST;
    Node opening = {.range = {0, has_name ? nodes[1].range.end : 1}};
    if (extent.damage != DAMAGE_UNCLOSED) self->problems.count = 0;
    switch (extent.damage) {
    case DAMAGE_NONE:
        report_character(self, (Range){(uint32_t)(invalid - self->syntax->text), extent.length});
        break;
    case DAMAGE_STRAY: report_stray(self, extent); break;
    case DAMAGE_LITERAL: report_literal(self, extent); break;
    case DAMAGE_COMMENT:
        opening.range = (Range){extent.readable, extent.readable + 2};
        report(self, CODE_SYNTAX, &opening, "this comment is never closed; add a `|#`");
        break;
    case DAMAGE_UNCLOSED: report_unclosed(self, extent, &opening); break;
    case DAMAGE_UNOPENED:
        report(self, CODE_SYNTAX, &opening, "a `(` is missing before this command");
        break;
    case DAMAGE_DEPTH:
        report(
            self, CODE_LIMIT, &opening,
            "this command is nested more than %d levels deep; name parts of it with `define-fun`",
            EXTENT_PROMISED_DEPTH);
        break;
    }
}
