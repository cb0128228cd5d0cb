//! Users' text stays text.

use itertools::Itertools;
use linkstream_plot::About;

use crate::document::Element;
use crate::fixtures::{comparison, outputs, test};

fn everywhere(text: &str) -> [String; 4] {
    let mut about = About::default();
    (about.title, about.windows, about.command) = (text.into(), text.into(), text.into());
    (about.reading, about.notes) = (vec![text.into()], vec![text.into()]);
    outputs(&comparison(1, &[test(text, &[0.5, 9.0])]), &about)
}

/// The elements, with the names of their attributes.
fn skeleton(document: &Element) -> Vec<String> {
    let outline =
        |element: &Element| format!("{} {}", element.name, element.attributes.keys().join(" "));
    document.descendants().into_iter().map(outline).collect()
}

#[test]
fn markup_is_shown_and_changes_no_element() {
    let plain = everywhere("plain");
    for text in ["<script>f()</script>", "</script><!--", "\" id=\"x' y='", "&amp; ]]> \\ 名"] {
        for (output, plain) in everywhere(text).iter().zip(&plain) {
            let (document, plain) = (Element::parse(output), Element::parse(plain));
            assert_eq!(skeleton(&document), skeleton(&plain));
            assert_eq!(document.text.matches(text).count(), plain.text.matches("plain").count());
        }
    }
}

#[test]
fn characters_that_xml_forbids_are_replaced() {
    for output in everywhere("a\0\u{1b}\u{ffff}b") {
        assert!(Element::parse(&output).text.contains("a␀␛\u{fffd}b"));
    }
}

#[test]
fn long_text_is_wrapped_and_long_names_are_cut() {
    let figure = Element::parse(&everywhere(&"é".repeat(1_000))[1]);
    assert!(figure.all("text").iter().all(|line| line.text.chars().count() < 160));
    assert!(figure.panels()[0].text.contains("é…"));
}

#[test]
fn the_same_input_gives_the_same_bytes() {
    assert_eq!(everywhere("again"), everywhere("again"));
}
