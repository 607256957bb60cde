/* Short vectors, each as the number that has its entries as digits in base q. */
#pragma once

#include "trusted/lp/alphabet.h"

/* a + factor b */
static inline int digits_add(int q, int a, int factor, int b) {
    int sum = 0;
    if (q != 3 && factor == 1)
        return a ^ b;
    for (int unit = 1; a || b; unit *= q, a /= q, b /= q)
        sum += unit * field_add_product(q, a % q, factor, b % q);
    return sum;
}
