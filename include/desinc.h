/* desinc: certified Sinc approximation and integration. See docs/library.md. */
#ifndef DESINC_H
#define DESINC_H

#include "desinc/approx.h"
#include "desinc/certificate.h"
#include "desinc/claim.h"
#include "desinc/coq.h"
#include "desinc/function.h"
#include "desinc/integrate.h"
#include "desinc/latex.h"
#include "desinc/lemmas.h"
#include "desinc/nodes.h"
#include "desinc/number.h"
#include "desinc/options.h"
#include "desinc/status.h"
#include "desinc/switching.h"
#include "desinc/table.h"
#include "desinc/theorem.h"
#include "desinc/value.h"
#include "desinc/warning.h"

#endif
