#include "analysis/completion/probe.h"
#include "analysis/completion/words.h"
#include "analysis/describe/describe.h"
#include "analysis/describe/text.h"
#include "analysis/reading/comments.h"
#include "lsp/writing/writing.h"

#define INFORMATION "textDocument.signatureHelp.signatureInformation."

enum { MOST_PARAMETERS = 60 };

// A signature as it is shown: (str.at String Int) -> String
typedef struct {
    Buffer text;
    Ranges parameters;
    const char *doc; // or NULL
    uint32_t active;
} Label;

static void end_parameter(Label *self, uint32_t start) {
    array_push(self->text.arena, &self->parameters, (Range){start, self->text.count});
}

static void add_sort(Label *self, const Sort *sort) {
    Buffer text = {.arena = self->text.arena};
    sort_print_within(&text, sort, DESCRIBE_SHORT);
    describe_text(&self->text, text.items, text.count);
}

static void add_parameter(Label *self, const Callee *callee, uint32_t index) {
    const Signature *signature = &callee->signature;
    const Term *const *names = callee->symbol ? callee->symbol->parameters : NULL;
    bool is_optional = index == signature->repeated && signature->most == signature->count;
    buffer_add_char(&self->text, ' ');
    uint32_t start = self->text.count;
    if (names) {
        buffer_add_char(&self->text, '(');
        describe_name(&self->text, names[index]->symbol->name);
        buffer_add_char(&self->text, ' ');
    }
    if (is_optional) buffer_add_char(&self->text, '[');
    add_sort(self, signature->parameters[index]);
    buffer_add(&self->text, names                          ? ")"
                            : is_optional                  ? "]"
                            : index == signature->repeated ? " …"
                                                           : "");
    end_parameter(self, start);
}

// Of very many, those around the active one.
static void add_parameters(Label *self, const Callee *callee) {
    uint32_t count = callee->signature.count, first = 0;
    if (count > MOST_PARAMETERS && self->active > MOST_PARAMETERS / 2)
        first = (self->active < count ? self->active : count) - MOST_PARAMETERS / 2;
    uint32_t end = count - first > MOST_PARAMETERS ? first + MOST_PARAMETERS : count;
    if (first) buffer_add(&self->text, " …");
    for (uint32_t i = first; i < end; i++) add_parameter(self, callee, i);
    if (end < count) buffer_add(&self->text, " …");
    self->active -= first;
}

static Label callee_label(const Application *application, const Callee *callee, Arena *arena) {
    const Operator *info = operator_info(callee->op);
    Label self = {.text.arena = arena,
                  .doc = callee->symbol ? NULL : info->doc,
                  .active = application_parameter(application, &callee->signature)};
    buffer_add_char(&self.text, '(');
    if (callee->symbol)
        describe_name(&self.text, callee->symbol->name);
    else if (*info->indices)
        buffer_format(&self.text, "(_ %s %s)", info->name,
                      *info->indices == '*' ? "…" : info->indices);
    else
        buffer_add(&self.text, info->name);
    add_parameters(&self, callee);
    buffer_add(&self.text, ") -> ");
    add_sort(&self, callee->signature.result);
    return self;
}

// Each word or list of the usage is a parameter.
static Label usage_label(const char *name, const char *usage, uint32_t active, Arena *arena) {
    Label self = {.text.arena = arena, .active = active};
    buffer_format(&self.text, "(%s", name);
    for (uint32_t depth = 0, start = 0; *usage; usage++) {
        depth += (*usage == '(') - (*usage == ')');
        buffer_add_char(&self.text, *usage);
        if (!depth && *usage == ' ') start = self.text.count;
        if (!depth && (usage[1] == ' ' || !usage[1])) end_parameter(&self, start);
    }
    buffer_add_char(&self.text, ')');
    return self;
}

static json_t *label_json(Call *call, const Label *label) {
    const Client *client = &call->server->client;
    bool has_offsets = client_has(client, INFORMATION "parameterInformation.labelOffsetSupport");
    Source source = {0};
    source_replace(&source, (Range){0, 0}, label->text.items, label->text.count);
    json_t *parameters = json_array();
    array_each (range, &label->parameters) {
        json_t *place =
            has_offsets
                ? json_pack("[ii]", source_position(&source, range->start, call->file->unit).column,
                            source_position(&source, range->end, call->file->unit).column)
                : json_stringn(label->text.items + range->start, range->end - range->start);
        json_array_append_new(parameters, json_pack("{so}", "label", place));
    }
    source_free(&source);
    json_t *signature = json_pack("{so ss* so}", "label", wire_string(label->text.items),
                                  "documentation", label->doc, "parameters", parameters);
    if (client_has(client, INFORMATION "activeParameterSupport"))
        json_object_set_new(signature, "activeParameter", json_integer(label->active));
    return signature;
}

typedef Array(Label) Labels;

static const FormInfo *form_of(const Shape *shape) {
    const FormInfo *form;
    for (size_t i = 0; (form = form_info(i)) && !shape_is(shape, form->name); i++) continue;
    return form;
}

// That of the innermost command or form, if it is nearer to the cursor than any application.
static void add_usage(Labels *labels, const Cursor *cursor, Arena *arena) {
    uint32_t index = cursor->place.index;
    for (uint32_t i = cursor->path.count; i-- > 0;) {
        const Place *place = reading_place(&cursor->reading, cursor->path.items[i]);
        const FormInfo *form = form_of(place->shape);
        const char *name = i ? NULL : cursor->command->name;
        if (index && place->shape->parts[0] == PART_FUNCTION) return;
        if (index && (form || (name && cursor->command->kind != COMMAND_EXTENSION))) {
            const char *usage = form ? form->usage : command_find(slice_of(name))->usage;
            if (*usage)
                array_push(arena, labels,
                           usage_label(form ? form->name : name, usage, index - 1, arena));
            return;
        }
        index = place->index;
    }
}

json_t *signature_help(Call *call) {
    Arena *arena = &call->arena;
    Probe *probe = probe_new(call->file->document, call->offset, arena);
    const Application *application = &probe->application;
    Labels labels = {0};
    add_usage(&labels, &probe->cursor, arena);
    uint32_t best = labels.count ? 0 : application->best;
    if (!labels.count)
        array_each (callee, &application->callees)
            array_push(arena, &labels, callee_label(application, callee, arena));
    probe_free(probe);
    if (!labels.count) return NULL;
    json_t *signatures = json_array();
    array_each (label, &labels) json_array_append_new(signatures, label_json(call, label));
    return json_pack("{so si si}", "signatures", signatures, "activeSignature", best,
                     "activeParameter", labels.items[best].active);
}
