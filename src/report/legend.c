#include "report/legend.h"

#include "trusted/model/model.h"

static const struct {
    unsigned models;
    const char *text;
} legends[] = {
    {MODEL_BIT(MODEL_COUNTING) | MODEL_BIT(MODEL_LINEAR),
     "size         sum of X_w - |S| = 0\n"
     "delsarte[j]  |S| Y_j >= 0, with equality if Y is A and j < d, or a step says so\n"},
    {MODEL_BIT(MODEL_COUNTING),
     "count[w]     |S| (v_w - A_w - B_w) >= 0, with v_w the number of vectors of weight w\n"},
    {MODEL_BIT(MODEL_NO_SELECTOR),
     "residue[a]   (sum of X_w over w = a mod m) - T_a = 0, with m = 4 for q = 2, and 3 for q = 3\n"
     "phase[a]     2 Re(i^-a X(i)) - c_a = 0\n"
     "selector     X_n - (1 if S holds the all-one word) = 0; if it does, X_(n-w) stands as X_w\n"},
    {MODEL_BIT(MODEL_PROJECTION),
     "proj[j,a]    m |S| (N(j,a) - [a = j] X_j - [a = 0] Y_j) >= 0, with residues mod m\n"
     "choice       sum of p_u - 1 = 0, where p_u says that the all-one word projects to weight u\n"
     "word[u]      |S| (A_u - p_u) >= 0\n"
     "coword[u]    |S| (B_(n-u) - p_u) >= 0\n"},
    {MODEL_BIT(MODEL_JOINT),
     "M[b,c,e]     2^k M(n-b-c-e,b,c,e) >= 0, with equality if b = c = 0; Z counts pairs of words\n"
     "boundary[w]  2^k (M(n-w,0,w,0) - A_w) = 0\n"},
    {MODEL_BIT(MODEL_LINEAR_SPLIT), "delsarte[i,j], proj[i,j,r], pair[i,j,r]: the rows of a split "
                                    "LP, by the weights on two blocks\n"},
};

void legend_put(struct buffer *out, int q, unsigned model_set) {
    buffer_puts(out, "\nA and B are the weight distributions of the code and its dual. The "
                     "unknowns X are those of S,\n"
                     "one of the two, and Y are the other's.");
    if (model_set & MODEL_BIT(MODEL_NO_SELECTOR))
        buffer_puts(out, q == 2 ? " A branch is named by its Gauss phase: tau, beta, eta."
                                : " A branch is named by its Gauss phase, the sign.");
    buffer_puts(out, "\n");
    for (int i = 0; i < COUNT_OF(legends); i++)
        if (model_set & legends[i].models)
            buffer_puts(out, legends[i].text);
}
