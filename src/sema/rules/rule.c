#include "sema/rules/rule.h"

#define ROW(KIND) [NODE_##KIND] = &rule_##KIND,
const Rule *const rule_table[NODE_KIND_COUNT] = {NODE_KINDS(ROW)};
