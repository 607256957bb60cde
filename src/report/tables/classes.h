/* The tables of a classification, as papers print them. */
#pragma once

#include "report/tables/sheet.h"
#include "work/classify/questions.h"

/* Writes into the folder a file of matrices for each of the items that has been listed, and
 * codes.csv and codes.tex, with each class's group and weights. Appends the number of classes in
 * each cell to `out`, and counts the other items in *left. */
MUST_CHECK int classes_write(struct buffer *out, int *left, const char *folder,
                             const struct questions *questions, enum sheet_format format,
                             struct lcdlp_error *error);
