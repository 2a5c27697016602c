#include "lsp/navigation/symbol.h"

#include "analysis/describe/describe.h"
#include "analysis/describe/text.h"
#include "lsp/position.h"
#include "lsp/transport/wire.h"

// Only those of SymbolKind that every client knows.
enum {
    KIND_CLASS = 5,
    KIND_FIELD = 8,
    KIND_CONSTRUCTOR = 9,
    KIND_ENUM = 10,
    KIND_FUNCTION = 12,
    KIND_VARIABLE = 13,
    KIND_CONSTANT = 14,
};

static bool is_datatype(const Symbol *symbol) {
    return symbol->command && symbol->command->symbols.count &&
           array_last(&symbol->command->symbols)->kind == SYMBOL_TESTER;
}

static int kind_of(const Symbol *symbol) {
    if (symbol->kind == SYMBOL_SORT) return is_datatype(symbol) ? KIND_ENUM : KIND_CLASS;
    if (symbol->kind == SYMBOL_CONSTRUCTOR) return KIND_CONSTRUCTOR;
    if (symbol->kind == SYMBOL_SELECTOR) return KIND_FIELD;
    if (symbol->arity) return KIND_FUNCTION;
    return symbol->kind == SYMBOL_DECLARED ? KIND_VARIABLE : KIND_CONSTANT;
}

const char *symbol_detail(const Symbol *symbol, Arena *arena) {
    Buffer text = {.arena = arena}, safe = {.arena = arena};
    bool is_sort = symbol->kind == SYMBOL_SORT;
    if (is_sort && (symbol->sort->symbol == symbol || symbol->sort == &sort_error)) return "sort";
    for (uint32_t i = 0; !is_sort && i < symbol->arity && text.count < DESCRIBE_SHORT; i++) {
        sort_print_within(&text, symbol->domain[i], DESCRIBE_SHORT);
        buffer_add(&text, i + 1 == symbol->arity            ? " -> "
                          : text.count + 1 < DESCRIBE_SHORT ? " "
                                                            : " … -> ");
    }
    sort_print_within(&text, symbol->sort, DESCRIBE_SHORT);
    describe_text(&safe, text.items, text.count);
    return buffer_text(&safe);
}

Range symbol_extent(const Symbol *symbol) {
    const Command *command = symbol->command;
    const Node *name = &command->syntax.nodes[symbol->node];
    if (symbol->kind == SYMBOL_SORT || symbol == command->label) return command->range;
    if (name[-1].kind == NODE_LIST && name[-1].size > 1) {
        // The first of a list of bare constructors does not own that list.
        bool is_bare = symbol->kind == SYMBOL_CONSTRUCTOR && !symbol->arity && name[-1].size > 2;
        return command_node_range(command, is_bare ? name : name - 1);
    }
    return symbol->node == 2 ? command->range : symbol_range(symbol);
}

const Symbol *symbol_container(const Symbol *symbol) {
    return symbol->kind == SYMBOL_CONSTRUCTOR ? symbol->sort->symbol : symbol->owner;
}

static json_t *name_json(const Symbol *symbol, Arena *arena) {
    Buffer name = {.arena = arena};
    describe_name(&name, symbol->name);
    return wire_string(buffer_text(&name));
}

json_t *symbol_json(const OpenFile *file, const Symbol *symbol, Arena *arena) {
    return json_pack("{so si so so so}", "name", name_json(symbol, arena), "kind", kind_of(symbol),
                     "detail", wire_string(symbol_detail(symbol, arena)), "range",
                     range_json(file, symbol_extent(symbol)), "selectionRange",
                     range_json(file, symbol_range(symbol)));
}

json_t *symbol_information_json(const OpenFile *file, const Symbol *symbol, Arena *arena) {
    const Symbol *container = symbol_container(symbol);
    return json_pack("{so si so so*}", "name", name_json(symbol, arena), "kind", kind_of(symbol),
                     "location", location_json(file, symbol_extent(symbol)), "containerName",
                     container ? name_json(container, arena) : NULL);
}
