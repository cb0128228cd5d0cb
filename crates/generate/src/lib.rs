//! Synthetic temporal networks, for linkstream.
