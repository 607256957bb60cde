/* Mathematical prose, written once, and set as LaTeX or as plain text.
 *
 * Formulas stand between dollar signs, in the small part of LaTeX that prose.c lists. */
#pragma once
#include "runtime/util/buffer.h"

/* Paragraphs are appended to `text`. Zero the rest. */
struct prose {
    bool latex;
    struct buffer text, paragraph;
};

void prose_clear(struct prose *prose);
/* These add to the open paragraph. */
void prose_printf(struct prose *prose, const char *format, ...) PRINTF_LIKE(2);
void prose_puts(struct prose *prose, const char *text);
void prose_integer(struct prose *prose, mpz_srcptr value);
/* Text from a user's file, which is shown and never obeyed. */
void prose_quote(struct prose *prose, const char *text);
/* What goes before item i of a list of `count`: nothing, a comma, or " and ". */
void prose_separate(struct prose *prose, int i, int count);

/* These end the open paragraph: as running text, or set off and indented. */
void prose_end(struct prose *prose);
void prose_display(struct prose *prose);

/* Opens and closes a theorem, a lemma or a proof. The name is in lower case. */
void prose_begin(struct prose *prose, const char *environment);
void prose_finish(struct prose *prose, const char *environment);
void prose_heading(struct prose *prose, const char *title);
/* Appends the paragraphs of another. */
void prose_append(struct prose *prose, const struct prose *other);
