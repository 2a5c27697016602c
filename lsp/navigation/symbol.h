// How a symbol is shown in a list.
#pragma once

#include "lsp/open_file.h"

// "(Seq String)", "Int Int -> Bool", or for a sort what kind it is.
const char *symbol_detail(const Symbol *symbol, Arena *arena);

// The list that declares it.
Range symbol_extent(const Symbol *symbol);

// A DocumentSymbol without children, which with a `uri` is also a CallHierarchyItem.
json_t *symbol_json(const OpenFile *file, const Symbol *symbol, Arena *arena);
// A SymbolInformation.
json_t *symbol_information_json(const OpenFile *file, const Symbol *symbol, Arena *arena);

// The datatype of a constructor, the constructor of a selector, or NULL.
const Symbol *symbol_container(const Symbol *symbol);
