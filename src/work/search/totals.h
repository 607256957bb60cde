/* What a search has done so far. The plans for matrices and for recipes both add to it. */
#pragma once

struct search_totals {
    int improved, copied; /* codes */
    double spent;
};
