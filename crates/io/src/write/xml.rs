//! Users' text inside XML.

/// `text` for an attribute. Line breaks and tabs are written as references, which a parser would
/// otherwise turn into spaces. The few characters that XML cannot hold become `\u{…}`.
pub(super) fn attribute(text: &str) -> String {
    let mut escaped = String::new();
    for c in quick_xml::escape::escape(text).chars() {
        match c {
            '\t' | '\n' | '\r' => escaped += &format!("&#{};", u32::from(c)),
            ..' ' | '\u{fffe}' | '\u{ffff}' => escaped.extend(c.escape_unicode()),
            _ => escaped.push(c),
        }
    }
    escaped
}
