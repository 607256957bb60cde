/* The lightest words of a code's dual. */
#pragma once
#include "work/classify/rows.h"

/* All zero is an empty list. */
struct word_list {
    struct packed_word *of;
    int count, capacity;
};

static inline bool word_list_add(struct word_list *list, struct packed_word word) {
    if (list->count == list->capacity && !GROW(list->of, list->capacity, list->count + 1))
        return false;
    list->of[list->count++] = word;
    return true;
}

/* Replaces the list by the dual words of this weight, up to multiples. False if memory runs out. */
bool dual_words_list(struct word_list *list, const struct packed *dual, int weight);
