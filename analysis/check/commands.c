// Reads a command by its name.
#include <string.h>
#include <strings.h>

#include "analysis/check/checker.h"
#include "analysis/scope/near.h"

static const char *text_of(Checker *self, const Node *node) {
    if (!node) return NULL;
    Slice text = syntax_text(self->syntax, node);
    return arena_text(self->arena, text.bytes, text.length);
}

static void add_term(Checker *self, const Term *term) {
    array_push(self->arena, &self->command->terms, term);
}

// The first `:named` of the annotations around the whole term.
static const Symbol *label_of(const Checker *self, const Node *term) {
    for (; term->size > 2 && syntax_is(self->syntax, term + 1, "!"); term += 2)
        node_each (part, term)
            if (part->declares && part->symbol->is_label) return part->symbol;
    return NULL;
}

static void check_assert(Checker *self, Reader *reader) {
    Node *node = read_any(reader, "a term");
    // With more than one thing in it, the first is seldom the term that was meant.
    bool is_term = read_end(reader) || (node && node->kind == NODE_LIST);
    const Term *term = is_term ? check_term_of_sort(self, node, &sort_bool, "an assertion")
                               : checker_error(self, &sort_bool);
    Terms *terms = &self->command->terms;
    *terms = (Terms){arena_copy(self->arena, (const void *)&term, sizeof term), 1, 1};
    if (is_term) self->command->label = label_of(self, node);
}

static void add_assumption(Checker *self, Node *node) {
    add_term(self, check_term_of_sort(self, node, &sort_bool, "an assumption"));
}

// Z3 takes options after some commands.
static void skip_attributes(Reader *reader) {
    while (read_optional(reader, NODE_KEYWORD)) read_value(reader);
}

static void check_setting(Checker *self, Reader *reader) {
    Command *command = self->command;
    command->keyword = text_of(self, read_kind(reader, NODE_KEYWORD, "a keyword"));
    if (command->kind == COMMAND_SET_INFO || command->kind == COMMAND_SET_OPTION)
        command->value = text_of(self, read_value(reader));
}

static void check_logic(Checker *self, Reader *reader) {
    const char *logic = text_of(self, read_kind(reader, NODE_SYMBOL, "the name of a logic"));
    if (logic && strncmp(logic, "HO_", 3) == 0) checker_assert_fact(self, FACT_HIGHER_ORDER);
    self->command->value = logic;
}

static void check_levels(Checker *self, Reader *reader, uint64_t pushed) {
    Command *command = self->command;
    Node *count = read_optional(reader, NODE_NUMERAL);
    command->levels = count ? numeral_value(self, count) : 1;
    if (command->levels == UINT32_MAX)
        report(self, CODE_LIMIT, count, "the number of levels must be less than %u", UINT32_MAX);
    else if (command->kind == COMMAND_POP && command->levels > pushed)
        report(self, CODE_ARITY, reader->list, "cannot pop %u level%s: %s pushed", command->levels,
               command->levels == 1 ? "" : "s",
               pushed ? arena_format(&self->scratch, "only %u %s", (uint32_t)pushed,
                                     pushed == 1 ? "is" : "are")
                      : "none is");
}

static bool is_among(const char *word, const char *const *words) {
    while (*words && strcmp(word, *words) != 0) words++;
    return *words;
}

// Only what such a command declares, and the terms of the common ones, are looked at.
static void check_extension(Checker *self, Reader *reader) {
    static const char *const with_term[] = {"assert-not", "assert-soft", "display",  "eval",
                                            "maximize",   "minimize",    "simplify", NULL};
    static const char *const with_name[] = {"declare-map",
                                            "declare-oracle-fun",
                                            "declare-pool",
                                            "declare-rel",
                                            "declare-type-var",
                                            "declare-var",
                                            "define",
                                            "model-add",
                                            "synth-fun",
                                            "synth-inv",
                                            NULL};
    static const char *const constraining[] = {"assert-not", "block-model", "block-model-values",
                                               "include", NULL};
    const char *name = self->command->name;
    self->command->constrains = is_among(name, constraining);
    if (is_among(name, with_term) && reader->next && reader->next->kind != NODE_KEYWORD)
        add_term(self, check_term(self, reader->next));
    if (is_among(name, with_name)) checker_guess(self, reader->next);
    if (strcmp(name, "include") == 0) checker_assert_fact(self, FACT_INCLUDE);
    // The group of a soft assertion can be named as an objective.
    node_each (part, reader->list)
        if (syntax_is(self->syntax, part, ":id"))
            checker_guess(self, node_next(reader->list, part));
    bool is_group = strcmp(name, "declare-codatatypes") == 0;
    if (is_group || strcmp(name, "declare-codatatype") == 0)
        check_datatypes(self, reader, is_group, true);
    reader->next = NULL;
}

static void check_arguments(Checker *self, Reader *reader, uint64_t pushed) {
    Node *list;
    switch (self->command->kind) {
    case COMMAND_ASSERT: check_assert(self, reader); break;
    case COMMAND_CHECK_SAT:
        while (reader->next) add_assumption(self, read_any(reader, ""));
        break;
    case COMMAND_CHECK_SAT_ASSUMING:
        list = read_kind(reader, NODE_LIST, "a list of assumptions");
        if (list)
            node_each (node, list) add_assumption(self, node);
        break;
    case COMMAND_GET_VALUE:
        list = read_filled_list(reader, "a list of terms");
        if (list)
            node_each (node, list) add_term(self, check_term(self, node));
        skip_attributes(reader);
        break;
    case COMMAND_GET_MODEL:
        read_optional(reader, NODE_NUMERAL);
        skip_attributes(reader);
        break;
    case COMMAND_DECLARE_DATATYPE: check_datatypes(self, reader, false, false); break;
    case COMMAND_DECLARE_DATATYPES: check_datatypes(self, reader, true, false); break;
    case COMMAND_ECHO:
        self->command->value = text_of(self, read_kind(reader, NODE_STRING, "a string"));
        break;
    case COMMAND_GET_INFO:
    case COMMAND_GET_OPTION:
    case COMMAND_SET_INFO:
    case COMMAND_SET_OPTION: check_setting(self, reader); break;
    case COMMAND_SET_LOGIC: check_logic(self, reader); break;
    case COMMAND_PUSH:
    case COMMAND_POP: check_levels(self, reader, pushed); break;
    case COMMAND_EXTENSION: check_extension(self, reader); break;
    default:
        if (command_kind_declares(self->command->kind)) check_declaration(self, reader);
    }
    read_end(reader);
}

// Returns the kind of command that was likely meant.
static CommandKind report_unknown(Checker *self, const Node *root) {
    const Node *head = node_child(root, 0);
    if (!head || head->kind != NODE_SYMBOL) {
        report(self, CODE_SYNTAX, root, "expected a command, such as `(assert …)`, not `%s`",
               show_node(self, root));
        return COMMAND_INVALID;
    }
    Slice text = syntax_text(self->syntax, head);
    Near near = near_new(arena_text(&self->scratch, text.bytes, text.length));
    for (uint32_t i = 0; command_info(i); i++) near_offer(&near, command_info(i)->name);
    const char *advice = "";
    if (operator_find(text.bytes, text.length) != OP_ERROR) {
        near.best = NULL;
        advice = "; to state a formula, write `(assert …)` around it";
    }
    if (near.best)
        advice =
            arena_format(&self->scratch, "%s; did you mean `%s`?",
                         strcasecmp(near.best, near.wanted) ? "" : ", as case matters", near.best);
    report(self, CODE_SYNTAX, head, "`%s` is not a command%s", show_node(self, head), advice)
        ->replacement = near.best;
    if (!near.best) return COMMAND_INVALID;
    return command_find((Slice){near.best, (uint32_t)strlen(near.best)})->kind;
}

// Gives a meaning to the names that a malformed command may have been meant to declare.
static void salvage(Checker *self, const Node *root, CommandKind kind) {
    bool declares_many = kind == COMMAND_DECLARE_DATATYPE || kind == COMMAND_DECLARE_DATATYPES ||
                         kind == COMMAND_DEFINE_FUNS_REC || kind == COMMAND_EXTENSION;
    bool wants_name = command_kind_declares(kind) && !self->symbols.count;
    if (kind == COMMAND_INVALID) checker_guess(self, node_child(root, 0));
    for (const Node *node = root + 2; node < root + root->size; node++) {
        bool is_label =
            node[-1].kind == NODE_KEYWORD && syntax_is(self->syntax, node - 1, ":named");
        if (node->kind != NODE_SYMBOL || node->symbol) continue;
        if (declares_many || wants_name || is_label) checker_guess(self, node);
        wants_name = false;
    }
}

void check_by_name(Checker *self, uint64_t pushed) {
    Node *root = self->syntax->nodes, *head = node_child(root, 0);
    const CommandInfo *info = head ? command_find(syntax_text(self->syntax, head)) : NULL;
    if (!info) {
        CommandKind meant = report_unknown(self, root);
        salvage(self, root, meant);
        // Without what it was meant to say, no later check may answer sat.
        if (meant == COMMAND_ASSERT) {
            self->command->kind = COMMAND_ASSERT;
            self->command->name = "assert";
            add_term(self, checker_error(self, &sort_bool));
        }
        return;
    }
    self->command->kind = info->kind;
    self->command->name = info->name;
    Reader reader = reader_new(self, root, info->name, info->usage);
    check_arguments(self, &reader, pushed);
    if (self->is_malformed) salvage(self, root, info->kind);
}
