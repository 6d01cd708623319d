// Each is well above real data: the largest WSR-88D volumes are 25 MB packed and 150 MB unpacked.
const MEGABYTE = 2 ** 20;

/** One Level II file, unwrapped, and one archive with all its members. */
export const MAX_FILE_BYTES = 512 * MEGABYTE;
export const MAX_LEVEL3_FILE_BYTES = 64 * MEGABYTE;
/** One Level II record, packed or unpacked. Real ones stay under 2 MB. */
export const MAX_RECORD_BYTES = 16 * MEGABYTE;
/** All the records of one Level II input, unpacked. */
export const MAX_UNPACKED_BYTES = 2048 * MEGABYTE;
export const MAX_WRAPPING_DEPTH = 4;
export const MAX_ARCHIVE_MEMBERS = 20_000;
export const MAX_GATES_PER_RADIAL = 2048;
export const MAX_RADIALS_PER_CUT = 1024;
export const MAX_CUTS_PER_VOLUME = 64;
/** Some 200 volumes, which is most of a day. */
export const MAX_CUTS_PER_INPUT = 5000;
/** A record that fails can take as long as a large one, but adds no bytes to count against the size limit. */
export const MAX_LOST_RECORDS = 100;
/** Beyond this, an input's warnings are only counted. */
export const MAX_WARNINGS_PER_INPUT = 20;
