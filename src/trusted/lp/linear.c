/* docs/arguments.md, "The root LP": Delsarte's LP, for all linear codes. */
#include "trusted/lp/instance.h"

void linear_build(struct instance *in) {
    delsarte_build(in);
    gauss_substitute(in); /* in the branch `even` */
}
