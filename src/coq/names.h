/* Users' names as identifiers of Coq. */
#ifndef DS_COQ_NAMES_H
#define DS_COQ_NAMES_H

/* The name with _ for each character that Coq does not allow there, and with primes added for as
   long as it is reserved, or stands between two spaces in `taken`. Release with flint_free. */
char *ds_coq_identifier(const char *name, const char *taken);

#endif
