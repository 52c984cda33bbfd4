/* From the bytes of a lemma file to clean text. */
#ifndef DS_LEMMAS_DECODE_H
#define DS_LEMMAS_DECODE_H

#include <stddef.h>

/* UTF-8 with no comments, whose lines end in \n and whose only other blank is the space. What is
   left keeps its line and column. The bytes are UTF-8, UTF-16, UTF-32 or Windows' Western code
   page. NULL if they are no text. Release with flint_free. */
char *ds_decode_lemmas(const char *bytes, size_t size);

#endif
