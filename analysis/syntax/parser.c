#include "analysis/syntax/parser.h"

#include <string.h>
#include <tree_sitter/api.h>

const TSLanguage *tree_sitter_smt2(void);

// A short command parses in microseconds, and its tree is not worth its room. A long one is parsed
// as the value of an attribute, where the grammar takes any balanced text: tree-sitter 0.20 needs
// quadratic time to recover from errors, and corrupts memory when one spans more than 65,535 nodes.
// Once it is edited it keeps its tree for the next edit. Until then it is parsed in portions, since
// a tree takes many times the room of its text.
enum { SHORTEST_LONG_COMMAND = 4096, PORTION_BYTES = 1 << 14, SCAN_STEP = 64 };
#define AS_VALUE "(set-info :_ "

// What a leaf of the tree is, if not a NodeKind.
enum { LEAF_OPEN = NODE_INVALID + 1, LEAF_CLOSE, LEAF_COMMENT, LEAF_UNKNOWN };

struct Parser {
    TSParser *parser;
    uint8_t *leaves; // for each symbol of the grammar
    Array(Node) nodes;
    Ids open;        // the nodes of the lists that are not yet closed
    Buffer input;    // what tree-sitter reads
    uint32_t lead;   // what turns an offset in the command into one there, modulo 2^32
    Range wanted;    // there: the text after the command's `(`, without what balances a portion
    uint32_t length; // of the command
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
    buffer_free(&self->input);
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
        {"string", NODE_STRING},   {"stray_character", NODE_INVALID},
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
    offset -= self->lead;
    return offset < self->length ? offset : self->length;
}

static void close_list(Parser *self, uint32_t end) {
    uint32_t index = array_pop(&self->open);
    self->nodes.items[index].size = self->nodes.count - index;
    self->nodes.items[index].range.end = end;
}

static void add_leaf(Parser *self, TSNode node) {
    uint32_t start = ts_node_start_byte(node), end = ts_node_end_byte(node);
    uint8_t leaf = leaf_of(self, node);
    if (start < self->wanted.start || start >= self->wanted.end || start >= end ||
        leaf == LEAF_COMMENT)
        return;
    Range range = {own_offset(self, start), own_offset(self, end)};
    if (leaf == LEAF_CLOSE) {
        if (self->open.count > 1) close_list(self, range.end);
        return;
    }
    if (leaf == LEAF_OPEN) array_push(NULL, &self->open, self->nodes.count);
    if (leaf == NODE_SYMBOL && is_reserved(self->input.items + start, end - start))
        leaf = NODE_RESERVED;
    array_push(NULL, &self->nodes, (Node){range, 1, .kind = leaf == LEAF_OPEN ? NODE_LIST : leaf});
}

static void pack(Parser *self, const TSTree *tree) {
    TSTreeCursor cursor = ts_tree_cursor_new(ts_tree_root_node(tree));
    for (bool more = true; more;) {
        while (ts_tree_cursor_goto_first_child(&cursor)) continue;
        add_leaf(self, ts_tree_cursor_current_node(&cursor));
        while (more && !ts_tree_cursor_goto_next_sibling(&cursor))
            more = ts_tree_cursor_goto_parent(&cursor);
    }
    ts_tree_cursor_delete(&cursor);
}

static TSPoint point_after(TSPoint point, const char *text, uint32_t length) {
    for (uint32_t i = 0; i < length; i++)
        point =
            text[i] == '\n' ? (TSPoint){point.row + 1, 0} : (TSPoint){point.row, point.column + 1};
    return point;
}

// The earlier tree, told of the one replacement that turns its text into the new one.
static TSTree *take_edited_tree(const Parser *self, Parsed *earlier, const char *text) {
    TSTree *tree = earlier->tree;
    const char *old = earlier->syntax.text;
    uint32_t start = 0, old_end = earlier->extent.length, end = self->length, lead = self->lead;
    while (start < old_end && start < end && old[start] == text[start]) start++;
    while (old_end > start && end > start && old[old_end - 1] == text[end - 1]) old_end--, end--;
    TSPoint point = point_after((TSPoint){0, lead}, text, start);
    ts_tree_edit(tree, &(TSInputEdit){lead + start, lead + old_end, lead + end, point,
                                      point_after(point, old + start, old_end - start),
                                      point_after(point, text + start, end - start)});
    earlier->tree = NULL;
    return tree;
}

// Bytes past ASCII are all alike to the grammar, and are masked so that NUL and broken UTF-8 cannot
// upset the lexer.
static void add_text(Parser *self, const char *text, Range part) {
    Buffer *input = &self->input;
    uint32_t start = input->count;
    self->lead = start - part.start;
    buffer_append(input, text + part.start, part.end - part.start);
    for (uint32_t i = start; i < input->count; i++)
        if ((signed char)input->items[i] <= 0) input->items[i] = '\x7F';
}

static void add_parentheses(Parser *self, char parenthesis, uint32_t count) {
    while (count--) buffer_add_char(&self->input, parenthesis);
}

static TSTree *read_input(Parser *self, const TSTree *old) {
    TSTree *tree = ts_parser_parse_string(self->parser, old, self->input.items, self->input.count);
    pack(self, tree);
    return tree;
}

// The readable part of the command, with the parentheses that it lacks.
static void prepare_input(Parser *self, const char *text, Extent extent, bool as_value) {
    Buffer *input = &self->input;
    buffer_truncate(input, 0);
    if (as_value) buffer_add(input, AS_VALUE);
    self->wanted = (Range){input->count + 1, UINT32_MAX};
    if (text[0] != '(') buffer_add_char(input, '(');
    add_text(self, text, (Range){0, extent.readable});
    add_parentheses(self, ')', extent.open + as_value);
}

static bool is_between_tokens(const ExtentScan *scan, const char *text) {
    char next = text[scan->at];
    return !scan->closer && (next == '(' || next == ')' || next == ' ' || next == '\n');
}

// Scans to the end of a portion, and returns a depth that it does not go below.
static uint32_t scan_portion(ExtentScan *scan, const char *text, uint32_t length) {
    uint32_t start = scan->at, floor = scan->depth;
    for (uint32_t limit = start;;) {
        uint32_t from = scan->at, low = scan->depth;
        limit += SCAN_STEP + (limit - from); // doubles while the scan waits for a comment's end
        if (limit > length) limit = length;
        bool is_over = extent_scan(scan, text, limit, limit == length);
        for (; from < scan->at && low; from++) low -= text[from] == ')';
        if (low < floor) floor = low;
        if (is_over || (scan->at - start >= PORTION_BYTES && is_between_tokens(scan, text)))
            return floor;
    }
}

// Of a command with no damage. Each portion is given the parentheses that balance it.
static void parse_portions(Parser *self, const char *text) {
    for (ExtentScan scan = {0}; scan.at < self->length;) {
        uint32_t start = scan.at, depth = scan.depth;
        uint32_t floor = scan_portion(&scan, text, self->length);
        buffer_truncate(&self->input, 0);
        buffer_add(&self->input, AS_VALUE "(");
        add_parentheses(self, '(', depth - floor);
        self->wanted.start = self->input.count + (start == 0);
        add_text(self, text, (Range){start, scan.at});
        self->wanted.end = self->input.count;
        add_parentheses(self, ')', scan.depth - floor + 2);
        ts_tree_delete(read_input(self, NULL));
    }
}

// Returns the tree if it is to be kept.
static TSTree *parse(Parser *self, const char *text, Extent extent, Parsed *earlier) {
    bool is_long = extent.readable >= SHORTEST_LONG_COMMAND, keeps_tree = is_long && !extent.damage;
    if (keeps_tree && !earlier) {
        parse_portions(self, text);
        return NULL;
    }
    prepare_input(self, text, extent, is_long);
    TSTree *old = keeps_tree && earlier->tree ? take_edited_tree(self, earlier, text) : NULL;
    TSTree *tree = read_input(self, old);
    ts_tree_delete(old);
    if (keeps_tree) return tree;
    ts_tree_delete(tree);
    return NULL;
}

Parsed parser_parse(Parser *self, const char *text, Extent extent, Parsed *earlier) {
    Parsed parsed = {.extent = extent};
    self->nodes.count = 0;
    self->length = extent.length;
    if (extent.damage != DAMAGE_STRAY && extent.readable) {
        array_push(NULL, &self->nodes, (Node){.kind = NODE_LIST});
        array_push(NULL, &self->open, 0);
        parsed.tree = parse(self, text, extent, earlier);
        while (self->open.count) close_list(self, self->length);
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
