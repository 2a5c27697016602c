// A list that fits stays on one line. Any other takes one of these forms:
//
//     (and (< a b)     (and                (let ((a 1))      (and (and (and
//          (< b c))      (or (< a b)       (let ((b 2))        (and a b)
//                            (< b c)))       (< a b)))         c) …
//
// The first is for arguments that each fit on a line, and after a short sign, so that alignment
// hardly adds up.
#include "analysis/format/layout.h"

#include <string.h>

#include "analysis/reading/reading.h"

enum {
    DEEPEST_INDENT = 40,                  // levels past it are not indented further
    DEEPEST_COLUMN = DEEPEST_INDENT + 20, // at which a list of several lines may start
    LONGEST_ALIGNED_HEAD = 20,
    CLOSERS_KEPT = 10, // a longer run of `)` may be wrapped, and so need not fit
};

typedef enum {
    FLOW_FLAT,   // on one line
    FLOW_FILLED, // as many on a line as fit
    FLOW_LINES,  // each on a line of its own
} Flow;

typedef enum {
    CHAIN_NONE,
    CHAIN_LEFT,  // the first argument repeats its head, and shares its line and its indent
    CHAIN_RIGHT, // the last does, and stands under it
} Chain;

typedef struct {
    const Node *list;
    const Node *previous; // the last child that was begun
    Flow flow;
    uint32_t column;  // of its `(`
    uint32_t indent;  // of the lines that it starts
    uint32_t heading; // so many children stay on the first line
    uint32_t closers; // that follow it directly
    Chain chain;
} Block;

typedef struct {
    Spacer *spacer;
    const Command *command;
    Reading reading;
    uint32_t *widths; // of each node on one line
    uint32_t run;     // of `)` on this line since any other token
} Layout;

static uint32_t least(uint32_t a, uint32_t b) {
    return a < b ? a : b;
}

static uint32_t width_of(const Layout *self, const Node *node) {
    return self->widths[node - self->command->syntax.nodes];
}

static uint32_t list_width(const Layout *self, const Node *list) {
    const char *text = self->command->syntax.text;
    uint32_t width = list->size == 1 ? 2 : 1, at = list->range.start + 1;
    node_each (child, list) {
        if (gap_breaks(text, (Range){at, child->range.start}, child == list + 1))
            return WIDTH_UNBOUNDED;
        width = least(width + width_of(self, child) + 1, WIDTH_UNBOUNDED);
        at = child->range.end;
    }
    return gap_breaks(text, (Range){at, list->range.end - 1}, true) ? WIDTH_UNBOUNDED : width;
}

static void measure(Layout *self) {
    const Syntax *syntax = &self->command->syntax;
    for (uint32_t i = syntax->count; i-- > 0;) {
        const Node *node = &syntax->nodes[i];
        self->widths[i] = node->kind == NODE_LIST ? list_width(self, node)
                                                  : text_width(syntax->text, node->range);
    }
}

static uint32_t closers_after(const Block *block, const Node *child) {
    return node_next(block->list, child) ? 0 : block->closers + 1;
}

static bool fits(const Layout *self, const Node *node, uint32_t column, uint32_t closers) {
    return column + width_of(self, node) + least(closers, CLOSERS_KEPT) <= FORMAT_COLUMNS;
}

static bool all_fit(const Layout *self, const Block *block, const Node *first, uint32_t column) {
    for (const Node *node = first; node; node = node_next(block->list, node))
        if (!fits(self, node, column, closers_after(block, node))) return false;
    return true;
}

// Such as x, (not p), (x Int) and (re.range "a" "z").
static bool is_small(const Node *node) {
    if (node->size == 4) return node[2].kind == NODE_STRING && node[3].kind == NODE_STRING;
    return node->size < 4 && node->kind != NODE_KEYWORD;
}

static Flow flow_of(const Node *list, const Node *first) {
    for (const Node *node = first; node; node = node_next(list, node))
        if (!is_small(node)) return FLOW_LINES;
    return FLOW_FILLED;
}

static bool starts_with(const Layout *self, const Node *list, const char *word) {
    return list->size > 1 && syntax_is(&self->command->syntax, list + 1, word);
}

static const Node *first_argument(const Node *list) {
    return node_child(list, 1);
}

static const Node *last_argument(const Node *list) {
    return list->size > 2 ? node_child(list, node_count(list) - 1) : NULL;
}

// Whether the list's head comes again so many times, each in that argument of the one before.
static bool repeats(const Layout *self, const Node *list, const Node *argument(const Node *),
                    uint32_t times) {
    const Syntax *syntax = &self->command->syntax;
    Slice head = syntax_text(syntax, list + 1);
    for (; times; times--) {
        list = argument(list);
        if (!list || list->size == 1 || list[1].kind != NODE_SYMBOL ||
            !slice_equals(head, syntax_text(syntax, list + 1)))
            return false;
    }
    return true;
}

// Whether the first child says what the others are, and is not one among equals.
static bool has_head(const Shape *shape, const Node *list) {
    if (list->size == 1) return false;
    return shape->parts[0] == PART_DATA ? list[1].kind == NODE_SYMBOL
                                        : shape->parts[1] != PART_NONE;
}

// Such as `=` and `=>`, which would look lost on a line of their own.
static bool is_sign(const Layout *self, const Node *head) {
    return width_of(self, head) <= 2 &&
           strchr("=<>+-*/!", self->command->syntax.text[head->range.start]);
}

static bool is_aligned(const Layout *self, const Block *block, uint32_t column) {
    const Node *head = block->list + 1;
    if (is_sign(self, head) && column <= DEEPEST_INDENT) return true;
    return width_of(self, head) <= LONGEST_ALIGNED_HEAD &&
           all_fit(self, block, first_argument(block->list), column);
}

// All arguments but the last stay on the first line if they fit, and else the first alone.
static uint32_t link_heading(const Layout *self, const Node *list) {
    const Node *last = last_argument(list);
    uint32_t column = self->spacer->column;
    for (const Node *node = list + 1; node != last && column <= FORMAT_COLUMNS; node += node->size)
        column += 1 + width_of(self, node);
    return column <= FORMAT_COLUMNS ? node_count(list) - 1 : 2;
}

static void plan_call(const Layout *self, Block *block, const Block *outer) {
    const Node *list = block->list, *first = first_argument(list);
    uint32_t aligned = block->column + width_of(self, list + 1) + 2;
    bool is_choice = starts_with(self, list, "ite");
    bool goes_on_left = outer->chain == CHAIN_LEFT && list == first_argument(outer->list);
    bool goes_on_right = outer->chain == CHAIN_RIGHT && !node_next(outer->list, list);
    block->flow = is_choice ? FLOW_LINES : flow_of(list, first);
    if (!first) return;
    if (goes_on_left || repeats(self, list, first_argument, 3)) {
        if (goes_on_left) block->indent = outer->indent;
        if (repeats(self, list, first_argument, 1)) block->chain = CHAIN_LEFT;
        block->flow = FLOW_LINES;
    } else if (repeats(self, list, last_argument, goes_on_right ? 1 : 3 - is_choice)) {
        block->chain = CHAIN_RIGHT;
        block->heading = link_heading(self, list);
        block->flow = FLOW_LINES;
    } else if (is_aligned(self, block, aligned)) {
        block->indent = aligned;
        block->heading = 2;
    } else if ((is_choice || first->size == 1) && fits(self, first, aligned, 0)) {
        block->heading = 2;
    }
}

static Block plan(const Layout *self, const Node *list, const Block *outer) {
    uint32_t column = self->spacer->column, closers = outer->list ? closers_after(outer, list) : 0;
    Block block = {list, .column = column, .heading = 1, .closers = closers};
    if (outer->flow == FLOW_FLAT || fits(self, list, column, closers)) return block;
    const Shape *shape = reading_place(&self->reading, list)->shape;
    block.indent = least(column + self->spacer->style.indent, DEEPEST_INDENT);
    if (!has_head(shape, list)) {
        block.flow = flow_of(list, node_child(list, 0));
        block.indent = least(column + 1, DEEPEST_COLUMN);
    } else if (shape->body) {
        block.flow = FLOW_LINES;
        block.heading = shape->body;
        if (shape_is(shape, "let") && repeats(self, list, last_argument, 1))
            block.chain = CHAIN_RIGHT;
    } else {
        plan_call(self, &block, outer);
    }
    return block;
}

// Tools disagree on whether text such as `1st` is one token or two, so it stays together.
static bool are_joined(const Layout *self, const Node *left, const Node *right) {
    const char *seam = self->command->syntax.text + right->range.start;
    return left->range.end == right->range.start && left->kind != NODE_LIST &&
           right->kind != NODE_LIST && seam[-1] != '"' && seam[-1] != '|' && seam[0] != '"' &&
           seam[0] != '|';
}

static Gap gap_before(const Layout *self, const Block *block, const Node *child) {
    if (are_joined(self, block->previous, child)) return GAP_NONE;
    if (block->flow == FLOW_FLAT) return GAP_SPACE;
    if (block->previous->kind == NODE_KEYWORD && child->kind != NODE_KEYWORD) return GAP_SPACE;
    uint32_t index = reading_place(&self->reading, child)->index, column = self->spacer->column + 1;
    bool has_room = fits(self, child, column, closers_after(block, child));
    if (block->chain == CHAIN_LEFT && index == 1)
        return !fits(self, child, block->indent, 0) && fits(self, child + 1, column + 1, 0)
                   ? GAP_SPACE
                   : GAP_LINE;
    if (index >= block->heading)
        return block->flow == FLOW_FILLED && has_room ? GAP_SPACE : GAP_LINE;
    bool may_start_here = child->kind == NODE_LIST ? column < DEEPEST_COLUMN : index == 1;
    return has_room || may_start_here ? GAP_SPACE : GAP_LINE;
}

static void approach(Layout *self, Block *block, const Node *child) {
    uint32_t start = command_node_range(self->command, child).start, indent = block->indent;
    if (block->chain == CHAIN_RIGHT && !node_next(block->list, child))
        indent = least(block->column, DEEPEST_INDENT);
    if (block->previous)
        spacer_gap(self->spacer, start, gap_before(self, block, child), indent);
    else
        spacer_edge(self->spacer, start, GAP_NONE, indent);
    block->previous = child;
    self->run = 0;
}

static void close_block(Layout *self, const Block *block) {
    uint32_t end = command_node_range(self->command, block->list).end;
    bool wraps = self->run >= CLOSERS_KEPT && self->spacer->column >= FORMAT_COLUMNS;
    uint32_t indent = block->flow == FLOW_FLAT ? block->column : block->indent;
    spacer_edge(self->spacer, end - 1, wraps ? GAP_LINE : GAP_NONE, least(indent, DEEPEST_COLUMN));
    spacer_token(self->spacer, end);
    self->run++;
}

void layout_command(Spacer *spacer, const Command *command, Arena *scratch) {
    const Syntax *syntax = &command->syntax;
    Layout self = {spacer, command, reading_new(syntax, scratch),
                   .widths = arena_new(scratch, uint32_t, syntax->count)};
    measure(&self);
    Array(Block) open = {0};
    for (const Node *node = syntax->nodes; node < syntax->nodes + syntax->count; node++) {
        Block *outer = open.count ? &array_last(&open) : &(Block){.flow = FLOW_LINES};
        if (outer->list) approach(&self, outer, node);
        Range range = command_node_range(command, node);
        if (node->kind == NODE_LIST) array_push(scratch, &open, plan(&self, node, outer));
        spacer_token(spacer, node->kind == NODE_LIST ? range.start + 1 : range.end);
        while (open.count && array_last(&open).list + array_last(&open).list->size == node + 1)
            close_block(&self, &array_pop(&open));
    }
}
