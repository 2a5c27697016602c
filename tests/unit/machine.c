// The memory of the machine, under made-up control groups.
#include "tests/support/marked.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <uv.h>

#include "lsp/cli/machine.h"

enum { MOST_FILES = 3 };

typedef struct {
    const char *path, *text;
} File;

typedef struct {
    File files[MOST_FILES];
} Tree;

static void create(const char *root, File file) {
    Buffer path = {0};
    buffer_format(&path, "%s/%s", root, file.path);
    for (char *slash = path.items + strlen(root); (slash = strchr(slash + 1, '/')); *slash = '/') {
        *slash = '\0';
        mkdir(path.items, S_IRWXU);
    }
    FILE *stream = fopen(path.items, "w");
    assert_non_null(stream);
    fputs(file.text, stream);
    fclose(stream);
    buffer_free(&path);
}

// Removes the file, and the folders up to the root that this leaves empty.
static void destroy(const char *root, File file) {
    Buffer path = {0};
    buffer_format(&path, "%s/%s", root, file.path);
    while (remove(path.items) == 0 && strcmp(path.items, root) != 0)
        *strrchr(path.items, '/') = '\0';
    buffer_free(&path);
}

static uint64_t memory_with(Tree tree) {
    char root[] = "/tmp/smtseq-machine-XXXXXX";
    assert_non_null(mkdtemp(root));
    for (int i = 0; i < MOST_FILES && tree.files[i].path; i++) create(root, tree.files[i]);
    uint64_t bytes = machine_memory_bytes(root);
    for (int i = 0; i < MOST_FILES && tree.files[i].path; i++) destroy(root, tree.files[i]);
    return bytes;
}

static void without_a_limit_it_is_the_physical_memory(void **state) {
    (void)state;
    static const Tree trees[] = {
        {{{"proc/version", "no control groups\n"}}},
        {{{"proc/self/cgroup", "0::/a\n"}, {"sys/fs/cgroup/a/memory.max", "max\n"}}},
        {{{"proc/self/cgroup", "4:memory:/\n"},
          {"sys/fs/cgroup/memory/memory.limit_in_bytes", "9223372036854771712\n"}}},
    };
    for (size_t i = 0; i < COUNT_OF(trees); i++)
        assert_int_equal(memory_with(trees[i]), uv_get_total_memory());
}

static void the_least_limit_on_the_way_up_holds(void **state) {
    (void)state;
    static const Tree trees[] = {
        {{{"proc/self/cgroup", "0::/a/b\n"},
          {"sys/fs/cgroup/a/b/memory.max", "4096\n"},
          {"sys/fs/cgroup/a/memory.max", "8192\n"}}},
        {{{"proc/self/cgroup", "0::/a/b\n"},
          {"sys/fs/cgroup/a/b/memory.max", "max\n"},
          {"sys/fs/cgroup/a/memory.max", "4096\n"}}},
        {{{"proc/self/cgroup", "0::/\n"}, {"sys/fs/cgroup/memory.max", "4096\n"}}},
        {{{"proc/self/cgroup", "5:cpu:/other\n4:memory:/hidden/by/a/container\n0::/\n"},
          {"sys/fs/cgroup/memory/other/memory.limit_in_bytes", "1024\n"},
          {"sys/fs/cgroup/memory/memory.limit_in_bytes", "4096\n"}}},
    };
    for (size_t i = 0; i < COUNT_OF(trees); i++) assert_int_equal(memory_with(trees[i]), 4096);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(without_a_limit_it_is_the_physical_memory),
        cmocka_unit_test(the_least_limit_on_the_way_up_holds),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
