#include "lsp/outcome.h"

#include <string.h>

#include "analysis/describe/describe.h"
#include "lsp/transport/wire.h"

enum { KEPT_LETTERS = 1 << 18 }; // of one model

// Packing. A value is a Boolean, a string of digits, {"word": letters}, {"sequence": [letters…]},
// {"text": …} or null. Letters are numbers, since a JSON string cannot hold them all.

static json_t *pack_word(Word word) {
    json_t *letters = json_array();
    for (size_t i = 0; i < word.length; i++)
        json_array_append_new(letters, json_integer(word.letters[i]));
    return letters;
}

static json_t *pack_sequence(Sequence sequence) {
    json_t *words = json_array();
    for (size_t i = 0; i < sequence.count; i++)
        json_array_append_new(words, pack_word(sequence.items[i]));
    return words;
}

static json_t *pack_integer(Integer integer) {
    Buffer digits = {0};
    integer_print(&digits, integer);
    json_t *packed = json_string(buffer_text(&digits));
    buffer_free(&digits);
    return packed;
}

static json_t *pack_description(Value value) {
    Buffer text = {0};
    describe_value(&text, value, DESCRIBE_LONG);
    json_t *packed = json_pack("{so}", "text", wire_string(buffer_text(&text)));
    buffer_free(&text);
    return packed;
}

static json_t *pack_value(Value value, size_t *allowance) {
    size_t size = value_size(value);
    if (size > *allowance) return pack_description(value);
    *allowance -= size;
    switch (value.kind) {
    case VALUE_BOOL: return json_boolean(value.truth);
    case VALUE_INT: return pack_integer(value.integer);
    case VALUE_STRING: return json_pack("{so}", "word", pack_word(value.word));
    case VALUE_SEQUENCE: return json_pack("{so}", "sequence", pack_sequence(value.sequence));
    case VALUE_FOREIGN: return pack_description(value);
    default: return json_null();
    }
}

// A read that is left out would seem to give "", so reads are kept whatever their size.
static json_t *pack_model(const Model *model, Symbols constants) {
    size_t allowance = KEPT_LETTERS;
    json_t *values = json_array();
    array_each (constant, &constants)
        json_array_append_new(values, pack_value(model_get(model, *constant), &allowance));
    json_t *reads = json_array();
    array_each (read, &model->reads)
        json_array_append_new(reads,
                              json_pack("[ooo]", pack_sequence(read->sequence),
                                        pack_integer(read->index), pack_word(read->element)));
    return json_pack("{so so}", "values", values, "reads", reads);
}

static json_t *pack_remark(Range range, const char *message) {
    return json_pack("[IIo]", (json_int_t)range.start, (json_int_t)range.end, wire_string(message));
}

json_t *outcome_pack(const Answer *answer, Symbols constants) {
    const SolveResult *result = &answer->result;
    json_t *core = json_array();
    array_each (range, &answer->core) json_array_append_new(core, pack_remark(*range, NULL));
    json_t *accesses = json_array();
    array_each (remark, &answer->out_of_range)
        json_array_append_new(accesses, pack_remark(remark->range, remark->message));
    json_t *model = result->verdict == VERDICT_SAT ? pack_model(&result->model, constants) : NULL;
    return json_pack("{si ss sf sb so so so so*}", "verdict", result->verdict, "engine",
                     result->engine, "seconds", result->seconds, "strict",
                     answer->options.strict_bounds, "reason",
                     pack_remark(answer->place, result->reason), "core", core, "accesses", accesses,
                     "model", model);
}

// Unpacking. Jansson's getters give zero for what is missing or of the wrong type.

static const char *unpack_text(Arena *arena, const json_t *text) {
    if (!json_is_string(text)) return NULL;
    return arena_text(arena, json_string_value(text), json_string_length(text));
}

static uint32_t unpack_number(const json_t *list, size_t index) {
    return (uint32_t)json_integer_value(json_array_get(list, index));
}

static Word unpack_word(Arena *arena, const json_t *packed) {
    uint32_t *letters = arena_new(arena, uint32_t, json_array_size(packed));
    for (size_t i = 0; i < json_array_size(packed); i++) letters[i] = unpack_number(packed, i);
    return (Word){letters, json_array_size(packed)};
}

static Sequence unpack_sequence(Arena *arena, const json_t *packed) {
    Word *words = arena_new(arena, Word, json_array_size(packed));
    for (size_t i = 0; i < json_array_size(packed); i++)
        words[i] = unpack_word(arena, json_array_get(packed, i));
    return (Sequence){words, json_array_size(packed)};
}

static Integer unpack_integer(Arena *arena, const json_t *digits) {
    if (!json_is_string(digits)) return integer_of(0);
    return integer_parse(arena, json_string_value(digits), json_string_length(digits), 10);
}

static Value unpack_value(Arena *arena, const json_t *packed) {
    if (json_is_boolean(packed)) return value_bool(json_is_true(packed));
    if (json_is_string(packed)) return value_int(unpack_integer(arena, packed));
    const json_t *word = json_object_get(packed, "word");
    if (word) return value_string(unpack_word(arena, word));
    const json_t *sequence = json_object_get(packed, "sequence");
    if (sequence) return value_sequence(unpack_sequence(arena, sequence));
    const char *text = unpack_text(arena, json_object_get(packed, "text"));
    return (Value){.kind = text ? VALUE_FOREIGN : VALUE_UNKNOWN, .text = text};
}

// A model gives a default to any constant that it was never told of.
static void set_all_unknown(Model *model, Document *document) {
    for (uint32_t i = 0; i < document_command_count(document); i++) {
        Symbols symbols = document_command(document, i)->symbols;
        array_each (symbol, &symbols) model_set(model, *symbol, (Value){.kind = VALUE_UNKNOWN});
    }
}

static void unpack_model(Outcome *self, const json_t *packed, Document *document) {
    Arena *arena = &self->arena;
    self->model = model_new(arena);
    set_all_unknown(&self->model, document);
    self->constants = answer_constants(arena, document, self->check.index);
    const json_t *values = json_object_get(packed, "values");
    for (uint32_t i = 0; i < self->constants.count; i++)
        model_set(&self->model, self->constants.items[i],
                  unpack_value(arena, json_array_get(values, i)));
    const json_t *reads = json_object_get(packed, "reads");
    for (size_t i = 0; i < json_array_size(reads); i++) {
        const json_t *read = json_array_get(reads, i);
        array_push(arena, &self->model.reads,
                   {unpack_sequence(arena, json_array_get(read, 0)),
                    unpack_integer(arena, json_array_get(read, 1)),
                    unpack_word(arena, json_array_get(read, 2))});
    }
}

static Remark unpack_remark(Arena *arena, const json_t *packed) {
    return (Remark){{unpack_number(packed, 0), unpack_number(packed, 1)},
                    unpack_text(arena, json_array_get(packed, 2))};
}

static Outcome *outcome_new(Check check, double seconds) {
    Outcome *self = memory_allocate(sizeof *self);
    *self = (Outcome){.check = check, .engine = "smtseq", .seconds = seconds, .place = check.range};
    return self;
}

Outcome *outcome_unpack(const json_t *packed, Document *document, Check check) {
    const json_t *engine = json_object_get(packed, "engine");
    if (!json_is_string(engine)) return NULL;
    Outcome *self = outcome_new(check, json_number_value(json_object_get(packed, "seconds")));
    Arena *arena = &self->arena;
    self->verdict = (Verdict)json_integer_value(json_object_get(packed, "verdict"));
    self->engine = unpack_text(arena, engine);
    self->strict_bounds = json_is_true(json_object_get(packed, "strict"));
    Remark reason = unpack_remark(arena, json_object_get(packed, "reason"));
    self->reason = reason.message;
    self->place = reason.range;

    const json_t *core = json_object_get(packed, "core");
    for (size_t i = 0; i < json_array_size(core); i++)
        array_push(arena, &self->core, unpack_remark(arena, json_array_get(core, i)).range);
    const json_t *accesses = json_object_get(packed, "accesses");
    for (size_t i = 0; i < json_array_size(accesses); i++)
        array_push(arena, &self->out_of_range, unpack_remark(arena, json_array_get(accesses, i)));
    if (self->verdict == VERDICT_SAT)
        unpack_model(self, json_object_get(packed, "model"), document);
    return self;
}

Outcome *outcome_unknown(Check check, const char *reason, double seconds) {
    Outcome *self = outcome_new(check, seconds);
    self->reason = arena_text(&self->arena, reason, strlen(reason));
    return self;
}

void outcome_free(Outcome *self) {
    arena_free(&self->arena);
    memory_free(self);
}
