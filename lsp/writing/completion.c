#include "analysis/completion/candidates.h"
#include "analysis/describe/text.h"
#include "lsp/markup.h"
#include "lsp/navigation/symbol.h"
#include "lsp/position.h"
#include "lsp/writing/writing.h"

#define ITEM "textDocument.completion.completionItem."
#define ELLIPSIS " …"

// Only those of CompletionItemKind that every client knows.
enum {
    KIND_FUNCTION = 3,
    KIND_CONSTRUCTOR = 4,
    KIND_FIELD = 5,
    KIND_VARIABLE = 6,
    KIND_CLASS = 7,
    KIND_PROPERTY = 10,
    KIND_VALUE = 12,
    KIND_KEYWORD = 14,
};

enum { FORMAT_SNIPPET = 2 }; // InsertTextFormat

typedef struct {
    Arena *arena;
    bool snippets, markdown;
    bool has_bar; // whether the user has begun the name with one
    json_t *range;
} Menu;

static int kind_of(const Candidate *candidate) {
    static const int kinds[] = {
        [CANDIDATE_OPERATOR] = KIND_FUNCTION, [CANDIDATE_SORT] = KIND_CLASS,
        [CANDIDATE_WORD] = KIND_KEYWORD,      [CANDIDATE_KEYWORD] = KIND_PROPERTY,
        [CANDIDATE_VALUE] = KIND_VALUE,
    };
    const Symbol *symbol = candidate->symbol;
    if (!symbol) return kinds[candidate->kind];
    if (symbol->kind == SYMBOL_SORT) return KIND_CLASS;
    if (symbol->kind == SYMBOL_CONSTRUCTOR) return KIND_CONSTRUCTOR;
    if (symbol->kind == SYMBOL_SELECTOR) return KIND_FIELD;
    return symbol->arity ? KIND_FUNCTION : KIND_VARIABLE;
}

static void add_usage(Buffer *out, const char *usage, bool as_snippet) {
    for (uint32_t stop = 1; *usage;) {
        size_t word = *usage == ':' ? 0 : strcspn(usage, " ()\"");
        if (strncmp(usage, ELLIPSIS, strlen(ELLIPSIS)) == 0) {
            usage += strlen(ELLIPSIS);
            if (!*usage && as_snippet) buffer_format(out, " $%u", stop);
        } else if (word && as_snippet) {
            buffer_format(out, "${%u:%.*s}", stop++, (int)word, usage);
            usage += word;
        } else {
            buffer_add_char(out, *usage++);
        }
    }
}

static const char *inserted_text(const Menu *self, const char *name, Template template) {
    Buffer text = {.arena = self->arena};
    buffer_add(&text, template.before);
    for (; *name; name++) {
        if (self->snippets && strchr("$}\\", *name)) buffer_add_char(&text, '\\');
        buffer_add_char(&text, *name);
    }
    add_usage(&text, template.usage, self->snippets);
    buffer_add(&text, template.after);
    return buffer_text(&text);
}

static const char *spelled(const Menu *self, const Candidate *candidate) {
    if (!candidate->symbol) return candidate->name;
    Buffer name = {.arena = self->arena};
    describe_spelling(&name, candidate->name);
    return buffer_text(&name);
}

static json_t *documentation_json(const Menu *self, const char *doc) {
    if (!doc || !self->markdown) return doc ? json_string(doc) : NULL;
    Markup markup = {{.arena = self->arena}, true};
    markup_paragraph(&markup, doc);
    return markup_json(&markup);
}

static json_t *item_json(const Menu *self, const Candidate *candidate, uint32_t place) {
    Arena *arena = self->arena;
    Template template = candidate->template;
    bool is_framed = template.before && (self->snippets || template.is_needed);
    const char *name = spelled(self, candidate);
    Buffer label = {.arena = arena};
    describe_text(&label, name, strlen(name));
    const char *detail =
        candidate->symbol ? symbol_detail(candidate->symbol, arena) : candidate->detail;
    json_t *item = json_pack(
        "{so si ss ss* so* s{sO so}}", "label", wire_string(buffer_text(&label)), "kind",
        kind_of(candidate), "sortText", arena_format(arena, "%03u", place), "detail", detail,
        "documentation", documentation_json(self, candidate->doc), "textEdit", "range", self->range,
        "newText", wire_string(is_framed ? inserted_text(self, name, template) : name));
    if (self->has_bar || *name == '|')
        json_object_set_new(
            item, "filterText",
            wire_string(arena_format(arena, self->has_bar ? "|%s|" : "%s", candidate->name)));
    if (is_framed && self->snippets)
        json_object_set_new(item, "insertTextFormat", json_integer(FORMAT_SNIPPET));
    return item;
}

json_t *completion(Call *call) {
    const Client *client = &call->server->client;
    Probe *probe = probe_new(call->file->document, call->offset, &call->arena);
    Candidates candidates = candidates_at(probe);
    Range word = probe->cursor.word;
    Menu menu = {&call->arena, client_has(client, ITEM "snippetSupport"),
                 client_prefers_markdown(client, ITEM "documentationFormat"),
                 word.end - word.start > probe->cursor.typed.length, range_json(call->file, word)};
    json_t *items = json_array();
    for (uint32_t i = 0; i < candidates.best.count; i++)
        json_array_append_new(items, item_json(&menu, &candidates.best.items[i], i));
    json_decref(menu.range);
    probe_free(probe);
    return json_pack("{sb so}", "isIncomplete", candidates.is_cut, "items", items);
}
