#include "analysis/navigation/references.h"
#include "lsp/navigation/navigation.h"
#include "lsp/position.h"

json_t *definition(Call *call) {
    Occurrence here;
    Declaration found = declaration_at(call->file->document, call->offset, &here, &call->arena);
    return found.command ? location_json(call->file, declaration_range(found)) : NULL;
}

// The declared sorts in the sort of a term: for a (Seq Color), that is Color.
json_t *type_definition(Call *call) {
    enum { MOST_PARTS = 100 };
    Mention mention = document_mention(call->file->document, call->offset);
    Array(const Sort *) parts = {0};
    if (mention.symbol || mention.term)
        array_push(&call->arena, &parts,
                   mention.symbol ? mention.symbol->sort : mention.term->sort);
    Map seen = {.arena = &call->arena};
    json_t *locations = json_array();
    for (uint32_t i = 0; i < parts.count && i < MOST_PARTS; i++) {
        const Sort *sort = parts.items[i];
        if (sort->kind == SORT_DECLARED && map_add(&seen, (uintptr_t)sort->symbol))
            json_array_append_new(locations, location_json(call->file, symbol_range(sort->symbol)));
        for (uint32_t j = 0; j < sort->count; j++) array_push(&call->arena, &parts, sort->args[j]);
    }
    return locations;
}
