/* A priority queue of pointers. */
#pragma once
#include <stdbool.h>

/* All zero is an empty heap. */
struct heap {
    struct heap_entry {
        double key;
        void *value;
    } * entries;
    int count, capacity;
};

/* False if memory runs out. */
bool heap_push(struct heap *heap, double key, void *value);
/* Removes a value with the least key. The heap must not be empty. */
void *heap_pop(struct heap *heap);
void heap_clear(struct heap *heap);
