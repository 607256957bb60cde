/* Construction Y1 (Sloane, Reddy and Chen): shortening on the s places of a dual word costs only
 * s - 1 dimensions. Algebraic codes often have dual words that are much lighter than chance gives.
 */
#pragma once

#include "work/search/recipes/builder.h"

/* Offers what the construction makes of the code, once and repeatedly. */
void y1_offer(struct builder *builder, json_t *recipe, struct parameters is, const char *family);
