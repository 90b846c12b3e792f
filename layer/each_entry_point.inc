// Expands PIXTEX_ENTRY_POINT(result, Name, (parameters), (arguments), ...) for every row that
// list_entry_points.py writes, in the order of Command, and undefines it.
#define PIXTEX_SERVED PIXTEX_ENTRY_POINT
#define PIXTEX_LISTED PIXTEX_ENTRY_POINT
#define PIXTEX_ARRAY_STATE PIXTEX_ENTRY_POINT
#include "layer_entry_points.inc"
#undef PIXTEX_SERVED
#undef PIXTEX_LISTED
#undef PIXTEX_ARRAY_STATE
#undef PIXTEX_ENTRY_POINT
