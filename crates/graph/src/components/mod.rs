//! Connected components, weak and strong.

mod strong;
mod weak;

pub use strong::StrongComponent;
