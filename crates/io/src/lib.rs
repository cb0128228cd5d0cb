//! Files in and out, for linkstream.
