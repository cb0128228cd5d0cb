//! The colours. Hues follow Okabe and Ito's set for the colour-blind, and whatever must be told
//! apart also differs in lightness, dash or place, so that it survives a grey print.

pub(crate) type Colour = &'static str;

pub(crate) const PAPER: Colour = "#fff";
pub(crate) const INK: Colour = "#1a1a1a";
pub(crate) const MUTED: Colour = "#595959";
pub(crate) const RULE: Colour = "#999";
pub(crate) const SHADE: Colour = "#bbb";
pub(crate) const GRID: Colour = "#e8e8e8";

pub(crate) const BLUE: Colour = "#0065a0";
pub(crate) const MID_BLUE: Colour = "#7fb1d9";
pub(crate) const PALE_BLUE: Colour = "#dbeaf7";
pub(crate) const VERMILION: Colour = "#d55e00";
pub(crate) const PALE_VERMILION: Colour = "#fef3ea";
pub(crate) const PURPLE: Colour = "#7b3f8f";
pub(crate) const PALE_PURPLE: Colour = "#f7f2f9";
