//! Keeping text from becoming a formula in a spreadsheet.
//!
//! A cell that starts with `=`, `+`, `-` or `@` is run when a CSV file is opened. Such text is
//! written behind an apostrophe, which spreadsheets take to mean text, and which the reader takes
//! off again. Text that would be mistaken for that gets one more apostrophe, so all text comes back.

/// Whether `text` is what a spreadsheet shows in place of a value, such as `#N/A` or `#DIV/0!`.
#[inline]
pub(crate) fn is_error(text: &str) -> bool {
    text.strip_prefix('#').is_some_and(|name| {
        ["N/A", "DIV/0!", "NAME?", "NULL!", "NUM!", "REF!", "SPILL!", "VALUE!"].contains(&name)
    })
}

/// Whether `text` must be written behind an apostrophe.
#[inline]
pub(crate) fn needs_guard(text: &str) -> bool {
    let is_negative_number = || {
        let digits = text.strip_prefix('-').unwrap_or("x");
        digits.starts_with(|c: char| c.is_ascii_digit())
            && digits.bytes().all(|b| b.is_ascii_digit() || b == b'.')
    };
    let bare = text.trim_start_matches('\'').trim_start_matches(' ');
    let is_formula = matches!(bare.bytes().next(), Some(b'=' | b'+' | b'-' | b'@' | b'\t' | b'\r'));
    (is_formula && !is_negative_number()) || is_error(bare)
}

/// A cell without the apostrophe that guards it.
#[inline]
pub(crate) fn unguard(cell: &str) -> &str {
    cell.strip_prefix('\'').filter(|text| needs_guard(text)).unwrap_or(cell)
}
