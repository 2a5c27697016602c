#include "lsp/position.h"

static bool has_count(const json_t *object, const char *name) {
    const json_t *value = json_object_get(object, name);
    return json_is_number(value) && json_number_value(value) >= 0;
}

bool is_position(const json_t *value) {
    return has_count(value, "line") && has_count(value, "character");
}

bool is_range(const json_t *value) {
    return is_position(json_object_get(value, "start")) &&
           is_position(json_object_get(value, "end"));
}

// Clients write "the end of the line" as the largest number that they have.
static uint32_t read_count(const json_t *object, const char *name) {
    double value = json_number_value(json_object_get(object, name));
    return value < INT32_MAX ? (uint32_t)value : INT32_MAX;
}

uint32_t position_read(const OpenFile *file, const json_t *position) {
    Position place = {read_count(position, "line"), read_count(position, "character")};
    return source_offset(document_source(file->document), place, file->unit);
}

Range range_read(const OpenFile *file, const json_t *range) {
    uint32_t start = position_read(file, json_object_get(range, "start"));
    uint32_t end = position_read(file, json_object_get(range, "end"));
    return start <= end ? (Range){start, end} : (Range){end, start};
}

json_t *position_json(const OpenFile *file, uint32_t offset) {
    Position place = source_position(document_source(file->document), offset, file->unit);
    return json_pack("{sI sI}", "line", (json_int_t)place.line, "character",
                     (json_int_t)place.column);
}

json_t *range_json(const OpenFile *file, Range range) {
    return json_pack("{so so}", "start", position_json(file, range.start), "end",
                     position_json(file, range.end));
}

json_t *location_json(const OpenFile *file, Range range) {
    return json_pack("{ss so}", "uri", file->uri, "range", range_json(file, range));
}
