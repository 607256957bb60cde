/* The ways from one code to a neighbour. */
#pragma once
#include "work/search/searcher.h"

enum move { MOVE_SHORTEN, MOVE_PUNCTURE, MOVE_SUBCODE, MOVE_LENGTHEN, MOVES };

/* What each does to the length and the dimension. */
extern const int move_effects[MOVES][2];

/* Makes the move at a random place, or with a random row or column. The rows stay independent, so
 * the dimension may come out lower than was meant. */
void move_make(struct searcher *w, struct packed *code, enum move move);
/* Of a few such tries, keeps the one with the smallest hull. */
void move_towards_lcd(struct searcher *w, struct packed *code, enum move move);
/* Appends the column that makes every word's entries add up to 0. */
void move_add_parity(struct packed *code);
/* Offers the neighbours of a find, and the LCD codes nearest to it. */
void moves_propagate(struct searcher *w, const struct found_code *found);
