/* Derivatives and continuity, by one lemma for each operation. */
#ifndef DS_COQ_DERIVATIVE_H
#define DS_COQ_DERIVATIVE_H

#include "coq/equality.h"

/* Exactly as the lemmas give it; NULL if f has a switch in the variable. */
ds_coq_term ds_coq_derivative(ds_coq_term f, int variable);

/* That f has this derivative at each point of r. */
ds_coq_proof ds_coq_differentiable(ds_coq_region r, ds_coq_term f, int variable);

/* That f is continuous in the variable at each point of r. */
ds_coq_proof ds_coq_continuous(ds_coq_region r, ds_coq_term f, int variable);

/* f with each DS_COQ_DERIVE worked out. */
ds_coq_equality ds_coq_without_derivatives(ds_coq_region r, ds_coq_term f);

#endif
