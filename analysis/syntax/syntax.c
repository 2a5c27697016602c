#include "analysis/syntax/syntax.h"

#include <string.h>

uint32_t node_count(const Node *list) {
    uint32_t count = 0;
    node_each (child, list) count++;
    return count;
}

Node *node_child(const Node *list, uint32_t index) {
    node_each (child, list)
        if (index-- == 0) return (Node *)child;
    return NULL;
}

Node *node_next(const Node *list, const Node *child) {
    return child + child->size < list + list->size ? (Node *)child + child->size : NULL;
}

Slice syntax_text(const Syntax *self, const Node *node) {
    return (Slice){self->text + node->range.start, node->range.end - node->range.start};
}

Slice syntax_name(const Syntax *self, const Node *symbol) {
    Slice text = syntax_text(self, symbol);
    return text.bytes[0] == '|' ? (Slice){text.bytes + 1, text.length - 2} : text;
}

bool slice_is(Slice self, const char *text) {
    return strlen(text) == self.length && memcmp(self.bytes, text, self.length) == 0;
}

bool syntax_is(const Syntax *self, const Node *node, const char *text) {
    return node && slice_is(syntax_text(self, node), text);
}
