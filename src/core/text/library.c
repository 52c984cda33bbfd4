#include "core/text/library.h"

#include <string.h>

static const char *const definitions[] = {"log(z,b)=log(z)/log(b)", "factorial(z)=gamma(z+1)",
                                          NULL};

const char *ds_library_definition(ds_token name, int count) {
    for (const char *const *text = definitions; *text; text++) {
        int arity = 1;
        for (const char *c = *text; *c != '='; c++)
            arity += *c == ',';
        if (ds_lex(*text).length == name.length &&
            strncmp(*text, name.start, (size_t)name.length) == 0 && (count < 0 || count == arity))
            return *text;
    }
    return NULL;
}
