// Between byte offsets and LSP's positions, in the encoding that was agreed with the client.
#pragma once

#include "lsp/open_file.h"

bool is_position(const json_t *value);
bool is_range(const json_t *value);

// These clamp to the text, and put the ends of a range in order.
uint32_t position_read(const OpenFile *file, const json_t *position);
Range range_read(const OpenFile *file, const json_t *range);

json_t *position_json(const OpenFile *file, uint32_t offset);
json_t *range_json(const OpenFile *file, Range range);
json_t *location_json(const OpenFile *file, Range range);
