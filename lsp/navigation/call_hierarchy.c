// The dependency graph as a call hierarchy: a variable "calls" those that its definition reads.
#include "analysis/navigation/dependencies.h"
#include "analysis/navigation/references.h"
#include "lsp/navigation/navigation.h"
#include "lsp/navigation/symbol.h"
#include "lsp/position.h"

enum { MOST_CALLS = 1000 };

static const Symbol *function_at(Call *call) {
    Occurrence here;
    Declaration found = declaration_at(call->file->document, call->offset, &here, &call->arena);
    return found.space == NAMESPACE_FUNCTION ? found.global : NULL;
}

// `check` is the command whose graph is being browsed. It goes round in the item's `data`.
static json_t *item_json(Call *call, const Symbol *symbol, uint32_t check, const char *operation) {
    json_t *item = symbol_json(call->file, symbol, &call->arena);
    json_object_set_new(item, "uri", json_string(call->file->uri));
    json_object_set_new(item, "data", json_integer(check));
    if (operation && *operation)
        json_object_set_new(
            item, "detail",
            wire_string(arena_format(&call->arena, "%s, through %s",
                                     symbol_detail(symbol, &call->arena), operation)));
    return item;
}

json_t *prepare_call_hierarchy(Call *call) {
    const Symbol *symbol = function_at(call);
    if (!symbol) return NULL;
    Document *document = call->file->document;
    uint32_t check =
        document_next_check(document, document_command_at(document, call->offset)->index);
    return json_pack("[o]", item_json(call, symbol, check, NULL));
}

static json_t *calls_json(Call *call, Direction direction, const char *field) {
    const json_t *item = json_object_get(call->params, "item");
    if (!call_read_file(call, json_object_get(item, "uri")) ||
        !call_read_position(call, wire_get(item, "selectionRange.start")))
        return NULL;
    const Symbol *symbol = function_at(call);
    if (!symbol) return NULL;
    Document *document = call->file->document;
    json_int_t data = json_integer_value(json_object_get(item, "data"));
    bool is_usable = data > symbol->command->index && data <= document_command_count(document);
    uint32_t check =
        document_next_check(document, is_usable ? (uint32_t)data : symbol->command->index);
    Neighbours all = symbol_neighbours(document, open_file_graph(call->file, check), symbol,
                                       direction, &call->arena);
    json_t *calls = json_array();
    for (uint32_t i = 0; i < all.count && i < MOST_CALLS; i++) {
        const Neighbour *other = &all.items[i];
        json_t *ranges = json_array();
        array_each (range, &other->ranges)
            json_array_append_new(ranges, range_json(call->file, *range));
        json_array_append_new(calls,
                              json_pack("{so so}", field,
                                        item_json(call, other->symbol, check, other->operation),
                                        "fromRanges", ranges));
    }
    return calls;
}

json_t *incoming_calls(Call *call) {
    return calls_json(call, TOWARDS_USERS, "from");
}

json_t *outgoing_calls(Call *call) {
    return calls_json(call, TOWARDS_SOURCES, "to");
}
