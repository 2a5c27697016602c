#pragma once

// Gives the libraries the one allocator. Left alone, each has its own way to end when memory runs
// out: GMP aborts, tree-sitter exits as if the input had errors, and jansson returns NULL.
void allocators_install(void);
