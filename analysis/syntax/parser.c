#include "analysis/syntax/parser.h"

#include <string.h>
#include <tree_sitter/api.h>

const TSLanguage *tree_sitter_smt2(void);

// A tree takes some twenty times the room of its text, and a short command parses in microseconds.
enum { SHORTEST_KEPT_TREE = 2048 };

// What a leaf of the tree is, if not a NodeKind.
enum { LEAF_OPEN = NODE_INVALID + 1, LEAF_CLOSE, LEAF_COMMENT, LEAF_UNKNOWN };

struct Parser {
    TSParser *parser;
    uint8_t *leaves; // for each symbol of the grammar
    Array(Node) nodes;
    Ids open; // the nodes of the lists that are not yet closed
    Buffer mended;
    uint32_t lead, length; // of the current command: bytes put before it, and its own
};

Parser *parser_new(void) {
    Parser *self = memory_allocate(sizeof *self);
    uint32_t symbols = ts_language_symbol_count(tree_sitter_smt2());
    self->parser = ts_parser_new();
    ts_parser_set_language(self->parser, tree_sitter_smt2());
    self->leaves = memset(memory_allocate(symbols), LEAF_UNKNOWN, symbols);
    return self;
}

void parser_free(Parser *self) {
    ts_parser_delete(self->parser);
    memory_free(self->leaves);
    array_free(&self->nodes);
    array_free(&self->open);
    buffer_free(&self->mended);
    memory_free(self);
}

static uint8_t leaf_named(const char *name) {
    static const struct {
        const char *name;
        uint8_t leaf;
    } leaves[] = {
        {"(", LEAF_OPEN},          {")", LEAF_CLOSE},
        {"comment", LEAF_COMMENT}, {"keyword", NODE_KEYWORD},
        {"numeral", NODE_NUMERAL}, {"decimal", NODE_DECIMAL},
        {"binary", NODE_BINARY},   {"hexadecimal", NODE_HEXADECIMAL},
        {"string", NODE_STRING},
    };
    for (size_t i = 0; i < COUNT_OF(leaves); i++)
        if (strcmp(name, leaves[i].name) == 0) return leaves[i].leaf;
    return NODE_SYMBOL;
}

static uint8_t leaf_of(Parser *self, TSNode node) {
    TSSymbol symbol = ts_node_symbol(node);
    if (symbol == (TSSymbol)-1) return NODE_INVALID;
    if (self->leaves[symbol] == LEAF_UNKNOWN) self->leaves[symbol] = leaf_named(ts_node_type(node));
    return self->leaves[symbol];
}

// The grammar's reserved words are such only where it expects them.
static bool is_reserved(const char *word, uint32_t length) {
    if (length == 1) return *word == '_' || *word == '!';
    return length == 2 && word[0] == 'a' && word[1] == 's';
}

static uint32_t own_offset(const Parser *self, uint32_t offset) {
    offset -= offset ? self->lead : 0;
    return offset < self->length ? offset : self->length;
}

static void close_list(Parser *self, uint32_t end) {
    uint32_t index = array_pop(&self->open);
    self->nodes.items[index].size = self->nodes.count - index;
    self->nodes.items[index].range.end = end;
}

static void add_leaf(Parser *self, TSNode node, const char *text) {
    uint32_t start = ts_node_start_byte(node), end = ts_node_end_byte(node);
    uint8_t leaf = leaf_of(self, node);
    Range range = {own_offset(self, start), own_offset(self, end)};
    if (start >= end || leaf == LEAF_COMMENT) return;
    // The outermost list holds everything, also if a bad character has upset the tokens.
    if (leaf == LEAF_CLOSE) {
        if (self->open.count > 1) close_list(self, range.end);
        return;
    }
    if (leaf == LEAF_OPEN && start == 0) return;
    if (leaf == LEAF_OPEN) array_push(NULL, &self->open, self->nodes.count);
    if (leaf == NODE_SYMBOL && is_reserved(text + start, end - start)) leaf = NODE_RESERVED;
    array_push(NULL, &self->nodes, (Node){range, 1, .kind = leaf == LEAF_OPEN ? NODE_LIST : leaf});
}

static void pack(Parser *self, const TSTree *tree, const char *text) {
    array_push(NULL, &self->nodes, (Node){.kind = NODE_LIST});
    array_push(NULL, &self->open, 0);
    TSTreeCursor cursor = ts_tree_cursor_new(ts_tree_root_node(tree));
    for (bool more = true; more;) {
        while (ts_tree_cursor_goto_first_child(&cursor)) continue;
        add_leaf(self, ts_tree_cursor_current_node(&cursor), text);
        while (more && !ts_tree_cursor_goto_next_sibling(&cursor))
            more = ts_tree_cursor_goto_parent(&cursor);
    }
    ts_tree_cursor_delete(&cursor);
    while (self->open.count) close_list(self, self->length);
}

static TSPoint point_at(const char *text, uint32_t offset) {
    TSPoint point = {0, 0};
    for (uint32_t i = 0; i < offset; i++)
        point =
            text[i] == '\n' ? (TSPoint){point.row + 1, 0} : (TSPoint){point.row, point.column + 1};
    return point;
}

// The earlier tree, told of the one replacement that turns its text into the new one.
static TSTree *take_edited_tree(Parsed *earlier, const char *text, uint32_t length) {
    TSTree *tree = earlier->tree;
    const char *old = earlier->syntax.text;
    uint32_t start = 0, old_end = earlier->extent.length, end = length;
    while (start < old_end && start < end && old[start] == text[start]) start++;
    while (old_end > start && end > start && old[old_end - 1] == text[end - 1]) old_end--, end--;
    ts_tree_edit(tree, &(TSInputEdit){start, old_end, end, point_at(text, start),
                                      point_at(old, old_end), point_at(text, end)});
    earlier->tree = NULL;
    return tree;
}

static bool has_error(const TSTree *tree) {
    return ts_node_has_error(ts_tree_root_node(tree));
}

// Recovery from an error may depend on the earlier tree, and the result must not.
static TSTree *parse_whole(Parser *self, const char *text, uint32_t length, Parsed *earlier) {
    if (earlier && earlier->tree) {
        TSTree *old = take_edited_tree(earlier, text, length);
        TSTree *tree = ts_parser_parse_string(self->parser, old, text, length);
        ts_tree_delete(old);
        if (!has_error(tree)) return tree;
        ts_tree_delete(tree);
    }
    return ts_parser_parse_string(self->parser, NULL, text, length);
}

// The readable part of a damaged command, with the parentheses that it lacks.
static void mend(Parser *self, const char *text, Extent extent) {
    buffer_truncate(&self->mended, 0);
    if (self->lead) buffer_add_char(&self->mended, '(');
    buffer_append(&self->mended, text, extent.readable);
    for (uint32_t i = 0; i < extent.open; i++) buffer_add_char(&self->mended, ')');
}

Parsed parser_parse(Parser *self, const char *text, Extent extent, Parsed *earlier) {
    Parsed parsed = {.extent = extent};
    self->nodes.count = 0;
    self->lead = text[0] != '(';
    self->length = extent.length;
    if (extent.damage == DAMAGE_NONE) {
        parsed.tree = parse_whole(self, text, extent.length, earlier);
        pack(self, parsed.tree, text);
    } else if (extent.damage != DAMAGE_STRAY) {
        mend(self, text, extent);
        parsed.tree = parse_whole(self, self->mended.items, self->mended.count, NULL);
        pack(self, parsed.tree, self->mended.items);
    }
    if (extent.damage || extent.length < SHORTEST_KEPT_TREE || has_error(parsed.tree)) {
        ts_tree_delete(parsed.tree);
        parsed.tree = NULL;
    }

    size_t size = self->nodes.count * sizeof(Node);
    Node *nodes = memory_allocate(size + extent.length + 1);
    if (size) memcpy(nodes, self->nodes.items, size);
    parsed.syntax =
        (Syntax){memcpy((char *)nodes + size, text, extent.length), nodes, self->nodes.count};
    return parsed;
}

void parsed_free(Parsed *self) {
    ts_tree_delete(self->tree);
    memory_free(self->syntax.nodes);
}
