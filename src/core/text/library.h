/* Functions of the language that are defined in the language, and so add nothing to trust. */
#ifndef DS_CORE_TEXT_LIBRARY_H
#define DS_CORE_TEXT_LIBRARY_H

#include "core/expr/lex.h"

/* The library's definition of the function with this many arguments, or with any number if that is
   negative: text such as "log(z,b)=log(z)/log(b)". NULL if there is none. */
const char *ds_library_definition(ds_token name, int count);

#endif
