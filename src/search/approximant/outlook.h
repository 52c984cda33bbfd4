/* A quick look at whether the search for an approximant is worth its while. */
#ifndef DS_SEARCH_APPROXIMANT_OUTLOOK_H
#define DS_SEARCH_APPROXIMANT_OUTLOOK_H

#include "check/question/options.h"

typedef enum {
    DS_PROMISING,     /* or the search will itself soon find what is wrong */
    DS_SEEMS_FLAT,    /* f cancels to a constant, which leaves its expansions with no first term */
    DS_TOO_MANY_WAVES /* for the limit on samples; the message says where */
} ds_outlook;

ds_outlook ds_outlook_of(const desinc_function *f, const desinc_options *options);

#endif
