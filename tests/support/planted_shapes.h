// The calls that a planted problem may hold. They are derived from the operator table, so an
// operator is planted as soon as the procedure decides it.
#pragma once

#include "analysis/check/signature.h"
#include "analysis/encoding/encoding.h"

// What the straight-line fragment asks of an operand.
typedef enum {
    ROLE_FREE,
    ROLE_GROUND,
    ROLE_POSITION,  // an index or a count in the first operand; it may be symbolic
    ROLE_EXCLUSIVE, // at most one of these operands is symbolic
    ROLE_DIVISOR,   // ground, and not 0
    ROLE_EXPONENT,  // small and positive, and ground even outside the fragment
    ROLE_LETTER,    // ground, and as a rule one letter long
} Role;

enum { SHAPE_MOST_PARAMETERS = 6 };

// An operator with one choice of sorts.
typedef struct {
    Op op;
    StepKind step;
    Signature signature;               // with no sort variables
    Role roles[SHAPE_MOST_PARAMETERS]; // by parameter
    uint32_t weight;                   // how often it is drawn, relative to the others
} Shape;

typedef Array(Shape) Shapes;

// A field that is left out allows every shape.
typedef struct {
    Op op;
    const Sort *result;
    const Sort *takes; // as an operand that may be symbolic
    const Sort *avoids;
    bool variadic, strings_only;
} ShapeQuery;

const Shapes *shapes_all(void);
bool shape_fits(const Shape *self, ShapeQuery query);
Role shape_role(const Shape *self, uint32_t index, uint32_t count);
bool shape_takes(const Shape *self, uint32_t index, uint32_t count, const Sort *sort);
