#include "analysis/reading/comments.h"
#include "lsp/navigation/navigation.h"
#include "lsp/position.h"

// Each step nests the answer one level deeper, and JSON readers limit that.
enum { MOST_STEPS = 60 };

// From the command down to the atom.
static Ranges ranges_around(Call *call) {
    Mention mention = document_mention(call->file->document, call->offset);
    const Command *command = mention.command;
    Ranges ranges = {0};
    for (uint32_t i = 0; command && i < command->syntax.count; i++) {
        Range range = command_node_range(command, &command->syntax.nodes[i]);
        if (range_contains(range, mention.range))
            array_push(&call->arena, &ranges, range);
        else
            i += command->syntax.nodes[i].size - 1;
    }
    if (!ranges.count) array_push(&call->arena, &ranges, (Range){call->offset, call->offset});
    return ranges;
}

static json_t *selection_json(Call *call) {
    Ranges ranges = ranges_around(call);
    json_t *selection = NULL;
    for (uint32_t i = 0; i < ranges.count; i++)
        if (i == 0 || i + MOST_STEPS > ranges.count)
            selection = json_pack("{so so*}", "range", range_json(call->file, ranges.items[i]),
                                  "parent", selection);
    return selection;
}

json_t *selection_range(Call *call) {
    const json_t *positions = json_object_get(call->params, "positions");
    if (!json_is_array(positions))
        return call_fail(call, RPC_INVALID_PARAMS, "`positions` must be an array");
    json_t *list = json_array();
    for (size_t i = 0; i < json_array_size(positions); i++) {
        if (!call_read_position(call, json_array_get(positions, i))) {
            json_decref(list);
            return NULL;
        }
        json_array_append_new(list, selection_json(call));
    }
    return list;
}
