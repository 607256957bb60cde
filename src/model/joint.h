/* Shared by the joint LP and the audit of its witnesses. */
#pragma once
#include "model/instance.h"

enum { JOINT_SIDE = JOINT_MAX_LENGTH + 1 };

struct joint_table {
    /* [length][j][w]: binary K_j(w). Every value is at most 2^length in size. */
    int64_t krawtchouk[JOINT_SIDE][JOINT_SIDE][JOINT_SIDE];
};

/* The coefficient of a column in 2^k M(n-b-c-e, b, c, e). */
int64_t joint_coefficient(const struct instance *instance, int b, int c, int e, int column);
