/* What format 1 can hold: the language of release 0.1.0. */
#ifndef DS_CHECK_CERTIFICATE_LEGACY_H
#define DS_CHECK_CERTIFICATE_LEGACY_H

/* A valid function or number in that language and within its limits: as typed if that will do, else
   with its names written out. NULL if it has no such form. Release with flint_free. */
char *ds_legacy_text(const char *text);

#endif
