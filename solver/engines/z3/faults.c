#include "solver/engines/z3/faults.h"

#include "solver/arithmetic/library.h"

// The oldest version that is known to be free of each. Only 4.8.12 and 5.5.0 were tried, so those
// in between count as faulty. A fault that no version is free of has zeros.
static const LibraryVersion mended_in[FAULT_COUNT] = {
    [FAULT_OPERATORS] = {5, 5, 0},      [FAULT_FLOAT_TO_REAL] = {5, 5, 0},
    [FAULT_OPEN_READS] = {5, 5, 0},     [FAULT_NESTED_SEQUENCES] = {0, 0, 0},
    [FAULT_OPEN_LOOPS] = {5, 5, 0},     [FAULT_LOOP_COUNTS] = {5, 5, 0},
    [FAULT_BARE_BACKSLASH] = {5, 5, 0}, [FAULT_DECLARED_INDICES] = {5, 5, 0},
    [FAULT_FINITE_INDICES] = {0, 0, 0},
};

bool fault_is_present(Fault fault) {
    LibraryVersion mended = mended_in[fault];
    if (!mended.major) return true;
    LibraryVersion own = library_version();
    if (own.major != mended.major) return own.major < mended.major;
    return own.minor != mended.minor ? own.minor < mended.minor : own.patch < mended.patch;
}
