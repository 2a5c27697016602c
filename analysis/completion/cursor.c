#include "analysis/completion/cursor.h"

#include "analysis/reading/comments.h"

static bool is_line_end(char byte) {
    return byte == '\n' || byte == '\r';
}

static uint32_t word_start(const char *text, uint32_t floor, uint32_t at) {
    while (at > floor && !strchr("() \t\r\n;\"|", text[at - 1])) at--;
    return at;
}

// `floor` is the end of the last token.
static bool in_comment(const char *text, uint32_t floor, uint32_t at) {
    Range last = {0};
    for (Range next; (next = comment_in(text, (Range){floor, at})).start < at; floor = next.end)
        last = next;
    if (!last.end || last.end < at) return false;
    return !extent_block_comment_end(text, last.start, at);
}

static Command *copy_of(const Command *command, Arena *arena) {
    Command *copy = arena_copy(arena, command, sizeof *command);
    copy->syntax.nodes =
        arena_copy(arena, command->syntax.nodes, command->syntax.count * sizeof(Node));
    return copy;
}

// Goes down to the innermost list around `at`, which counts from the start of the command. The
// `open` outermost lists along its right edge lack their `)`.
static void descend(Cursor *self, uint32_t at, uint32_t open, Arena *arena) {
    const Node *list, *inner = self->command->syntax.nodes;
    do {
        list = inner;
        array_push(arena, &self->path, list);
        self->is_closed = self->path.count > open;
        self->previous = inner = NULL;
        node_each (child, list) {
            bool is_list = child->kind == NODE_LIST;
            if (child->range.start > at || (is_list && child->range.start == at)) break;
            bool is_open = self->path.count < open && !node_next(list, child);
            if (is_list && (is_open || at < child->range.end)) {
                if (!is_open) open = 0;
                inner = child;
            } else if (!is_list && at <= child->range.end && !self->atom) {
                self->atom = child;
            } else if (!self->atom) {
                self->previous = child;
            }
        }
    } while (inner && !self->atom);
    self->place = reading_place_after(&self->reading, list, self->previous);
}

static void take_word(Cursor *self, const char *text, Range word, uint32_t offset) {
    uint32_t start = word.start + (word.start < offset && text[word.start] == '|');
    uint32_t end = offset - (offset > start && text[offset - 1] == '|');
    self->word = word;
    self->typed = (Slice){text + start, end - start};
    for (uint32_t at = word.start; at < word.end; at++) self->in_text |= is_line_end(text[at]);
}

static void read_word(Cursor *self, const char *text, uint32_t floor, uint32_t offset) {
    Range atom = self->atom ? command_node_range(self->command, self->atom) : (Range){0};
    bool is_inside = self->atom && atom.start < offset;
    if (is_inside && text[atom.start] == '|') {
        take_word(self, text, atom, offset);
        return;
    }
    self->in_text =
        self->atom ? is_inside && text[atom.start] == '"' : in_comment(text, floor, offset);
    take_word(self, text, (Range){word_start(text, floor, offset), offset}, offset);
}

// A `(` at the margin, after a command that lacks a `)`, more likely starts a command than a term.
static void prefer_command(Cursor *self, const char *text) {
    uint32_t start = command_node_range(self->command, array_last(&self->path)).start;
    if (self->place.part == PART_FUNCTION && start && is_line_end(text[start - 1]))
        self->place = (Place){.part = PART_WORD};
}

Cursor cursor_at(Document *document, uint32_t offset, Arena *arena) {
    const char *text = buffer_text(&document_source(document)->text);
    Cursor self = {document_commands_before(document, offset), .place.part = PART_COMMAND};
    const Command *command = self.index ? document_command(document, self.index - 1) : NULL;
    Extent extent = command ? command_extent(command) : (Extent){0};
    uint32_t floor = command ? command->range.start : 0;
    bool is_first_word = word_start(text, floor, offset) == floor;
    bool is_past =
        command && offset >= command->range.end && !extent.open && extent.damage != DAMAGE_COMMENT;
    if (!command || !command->syntax.count || is_first_word || is_past) {
        read_word(&self, text, is_past && !is_first_word ? command->range.end : floor, offset);
        return self;
    }
    self.index--;
    self.command = copy_of(command, arena);
    self.reading = reading_new(&self.command->syntax, arena);
    descend(&self, offset - floor, extent.open, arena);
    uint32_t literal = floor + extent.readable;
    if (extent.damage == DAMAGE_LITERAL && offset > literal) {
        self.in_text = text[literal] == '"';
        take_word(&self, text, (Range){literal, offset}, offset);
        return self;
    }
    floor += self.previous ? self.previous->range.end : array_last(&self.path)->range.start;
    read_word(&self, text, floor, offset);
    if (extent.open) prefer_command(&self, text);
    return self;
}
