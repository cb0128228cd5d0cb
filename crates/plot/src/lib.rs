//! Figures and reports, for linkstream.
