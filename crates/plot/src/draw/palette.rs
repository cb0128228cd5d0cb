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

/// For things of equal standing. All are light enough to write on.
pub(crate) const CATEGORIES: [Colour; 10] = [
    "#56b4e9", "#e69f00", "#3cbf9b", "#f0e442", "#cc79a7", "#e8793c", "#7f8fe0", "#a6c85a",
    "#b99a7d", "#a5dbe0",
];

/// From little to much, darker at each step.
pub(crate) const RAMP: [Colour; 6] =
    ["#d6e7f5", "#a3cbe8", "#65a6d4", "#2a7db8", "#0b4f87", "#0a2240"];
