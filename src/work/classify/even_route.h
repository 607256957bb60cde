#pragma once
#include "work/classify/states.h"

/* Whether a code of the last level is, or on the even route gives, a code with the item's
 * parameters. If so, this sets `found`. */
bool route_gives_code(struct packed *found, const struct packed *code,
                      const struct classification *classification);
