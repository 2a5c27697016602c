#include "analysis/navigation/references.h"

#include "lsp/navigation/navigation.h"
#include "lsp/position.h"

enum { HIGHLIGHT_READ = 2, HIGHLIGHT_WRITE = 3 }; // DocumentHighlightKind

// Editors ask for highlights at every move of the cursor, and show only those in sight.
enum { MOST_HIGHLIGHTS = 1000 };

static Occurrences occurrences_at(Call *call) {
    Document *document = call->file->document;
    Occurrence here;
    Declaration found = declaration_at(document, call->offset, &here, &call->arena);
    return found.command ? declaration_occurrences(found, document, &call->arena)
                         : (Occurrences){0};
}

json_t *references(Call *call) {
    bool with_declaration = json_is_true(wire_get(call->params, "context.includeDeclaration"));
    Occurrences all = occurrences_at(call);
    json_t *locations = json_array();
    array_each (one, &all)
        if (with_declaration || !one->declares)
            json_array_append_new(locations, location_json(call->file, one->range));
    return locations;
}

json_t *document_highlight(Call *call) {
    Occurrences all = occurrences_at(call);
    uint32_t first = 0;
    while (first + MOST_HIGHLIGHTS < all.count &&
           all.items[first + MOST_HIGHLIGHTS / 2].range.start < call->offset)
        first++;
    json_t *highlights = json_array();
    for (uint32_t i = first; i < all.count && i < first + MOST_HIGHLIGHTS; i++)
        json_array_append_new(highlights,
                              json_pack("{so si}", "range",
                                        range_json(call->file, all.items[i].range), "kind",
                                        all.items[i].declares ? HIGHLIGHT_WRITE : HIGHLIGHT_READ));
    return highlights;
}
