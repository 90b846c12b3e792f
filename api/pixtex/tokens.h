/* The tokens of the pixel-texture extensions. GL/glext.h has those that Khronos published; this
 * header includes it and adds those of the drafts. */
#ifndef PIXTEX_TOKENS_H
#define PIXTEX_TOKENS_H

#include <GL/gl.h>
#include <GL/glext.h>

#ifndef GL_SGIX_pixel_texture_bits
#define GL_SGIX_pixel_texture_bits 1
#define GL_COLOR_TO_TEXTURE_COORD_SGIX 0x8357
#define GL_COLOR_BIT_PATTERN_SGIX 0x8358
#define GL_COLOR_VALUE_SGIX 0x8359
#endif

#ifndef GL_SGIX_pixel_texture_lod
#define GL_SGIX_pixel_texture_lod 1
#define GL_PIXEL_TEX_GEN_LAMBDA_SOURCE_SGIX 0x835A
#endif

/* No values were ever assigned to these. They lie in the registry's experimental range. */
#ifndef GL_SGIX_color_table_index_mode
#define GL_SGIX_color_table_index_mode 1
#define GL_COLOR_TABLE_INDEX_MODE_SGIX 0x6000
#define GL_COLOR_TABLE_BITS_SGIX 0x6001
#define GL_COLOR_TABLE_ARITH_SGIX 0x6002
#define GL_COLOR_TABLE_INDEX_MODE GL_COLOR_TABLE_INDEX_MODE_SGIX
#define GL_COLOR_TABLE_BITS GL_COLOR_TABLE_BITS_SGIX
#define GL_COLOR_TABLE_ARITH GL_COLOR_TABLE_ARITH_SGIX
#endif

#ifndef GL_SGIS_color_range
#define GL_SGIS_color_range 1
#define GL_EXTENDED_RANGE_SGIS 0x85A5
#define GL_MIN_RED_SGIS 0x85A6
#define GL_MAX_RED_SGIS 0x85A7
#define GL_MIN_GREEN_SGIS 0x85A8
#define GL_MAX_GREEN_SGIS 0x85A9
#define GL_MIN_BLUE_SGIS 0x85AA
#define GL_MAX_BLUE_SGIS 0x85AB
#define GL_MIN_ALPHA_SGIS 0x85AC
#define GL_MAX_ALPHA_SGIS 0x85AD
#endif

#endif /* PIXTEX_TOKENS_H */
