/* Fits an ingredient to a cell, by shortening, puncturing and added columns that remove its hull.
 */
#pragma once

#include "work/search/recipes/builder.h"

/* A recipe for the linear [n,k] code that the catalogue promises for this type, to be a part of
 * another. It is LCD where that costs nothing. A small one has its places shuffled. NULL if that
 * fails. */
json_t *fit_part(struct builder *builder, struct catalogue *catalogue, enum code_type type, int n,
                 int k);

/* If the catalogue promises more in the cell than is stored, and more than `least`, appends a
 * record that the checker has accepted to builder->lines. */
void fit_cell(struct builder *builder, int n, int k, int least);
