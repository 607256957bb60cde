#pragma once
#include "solver/arith.h"

/* Numbers with a mantissa of this many limbs, without `reach`. */
struct arith arith_wide(int limbs);
