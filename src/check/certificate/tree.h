/* Proofs in several variables, to and from JSON. The format is in docs/formats.md. */
#ifndef DS_CHECK_CERTIFICATE_TREE_H
#define DS_CHECK_CERTIFICATE_TREE_H

#include "check/certificate/values.h"
#include "check/regions/tree.h"

json_t *ds_tree_json(const ds_tree_step *const *roots, int count);

/* Returns 1, or 0 with the message set. The tree owns the steps either way. */
int ds_read_tree(const ds_tree_step **roots, int count, ds_tree *tree, ds_pool *pool,
                 const json_t *object);

#endif
