#include "core/text/library.h"

#include <string.h>

/* They may call the table's internal rows. */
static const char *const definitions[] = {"log(z,b)=log(z)/log(b)",
                                          "atan2(y,x)=angle(x,y)",
                                          "beta(a,b)=gamma(a)*gamma(b)*rgamma(a+b)",
                                          "binomial(n,k)=choose(k,n)",
                                          "lambertw(z,k)=lambertw_on(k,z)",
                                          "ncdf(z,mu,sigma)=ncdf((z-mu)/sigma)",
                                          "zeta(s,a)=hurwitz(s,a)",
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
