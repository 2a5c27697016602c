#include "lsp/transport/wire.h"

#include <ctype.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#include "analysis/syntax/utf8.h"

enum { ESCAPE_LENGTH = 6 }; // of \uXXXX

static Buffer repair_bytes(const char *text, size_t length, const char *substitute) {
    Buffer out = {0};
    for (size_t i = 0, size; i < length; i += size) {
        uint32_t letter;
        size = utf8_decode(text + i, length - i, &letter);
        if (size == 1 && letter >= 0x80)
            buffer_add(&out, substitute);
        else
            buffer_append(&out, text + i, size);
    }
    return out;
}

typedef enum { SURROGATE_NONE, SURROGATE_HIGH, SURROGATE_LOW } Surrogate;

// `text` is NUL-terminated.
static Surrogate escaped_surrogate(const char *text) {
    if (text[0] != '\\' || text[1] != 'u') return SURROGATE_NONE;
    char digits[5] = {0};
    for (size_t i = 0; i < 4; i++) {
        if (!isxdigit((unsigned char)text[2 + i])) return SURROGATE_NONE;
        digits[i] = text[2 + i];
    }
    long code = strtol(digits, NULL, 16);
    if (code < 0xD800 || code > 0xDFFF) return SURROGATE_NONE;
    return code < 0xDC00 ? SURROGATE_HIGH : SURROGATE_LOW;
}

static void repair_escapes(Buffer *json) {
    for (size_t i = 0; i < json->count; i++) {
        char *text = json->items + i;
        if (*text != '\\') continue;
        Surrogate kind = escaped_surrogate(text);
        if (kind == SURROGATE_HIGH && escaped_surrogate(text + ESCAPE_LENGTH) == SURROGATE_LOW) {
            i += ESCAPE_LENGTH;
        } else if (kind != SURROGATE_NONE) {
            for (size_t digit = 0; digit < 4; digit++) text[2 + digit] = "FFFD"[digit];
        }
        i++; // the escaped character may be a backslash
    }
}

json_t *wire_parse(const char *text, size_t length, json_error_t *error) {
    const size_t flags = JSON_DECODE_ANY | JSON_ALLOW_NUL;
    json_t *value = json_loadb(text, length, flags, error);
    if (value) return value;
    Buffer copy = repair_bytes(text, length, "\\u001a");
    repair_escapes(&copy);
    value = json_loadb(buffer_text(&copy), copy.count, flags, error);
    buffer_free(&copy);
    return value;
}

static int append(const char *text, size_t length, void *out) {
    buffer_append(out, text, length);
    return 0;
}

void wire_print(Buffer *out, const json_t *value) {
    json_dump_callback(value, append, out, JSON_COMPACT | JSON_ENCODE_ANY);
}

json_t *wire_string(const char *text) {
    if (!text) return json_null();
    json_t *value = json_string(text);
    if (value) return value;
    Buffer copy = repair_bytes(text, strlen(text), "?");
    value = json_string(buffer_text(&copy));
    buffer_free(&copy);
    return value;
}

const char *wire_text(const json_t *value) {
    const char *text = json_string_value(value);
    return text && strlen(text) == json_string_length(value) ? text : NULL;
}

json_t *wire_get(const json_t *object, const char *path) {
    for (;;) {
        size_t length = strcspn(path, ".");
        json_t *value = json_object_getn(object, path, length);
        if (!path[length]) return value;
        object = value;
        path += length + 1;
    }
}
