/* The tests on a step of docs/classification.md, for the extender's parent and its t. */
#pragma once
#include "work/classify/extender_state.h"

/* Of the table's heavy cosets, keeps those that pass the tests which every later row passes too. */
void step_keep_candidates(struct extender *extender);

/* Whether the row passes all tests. If so, this sets its ties. It may set the outcome. */
bool step_keeps(struct extender *extender, struct kept_row *row);
void step_child(struct packed *child, const struct packed *parent, const struct kept_row *row);
