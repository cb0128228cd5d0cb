//! What a figure says about where it came from.

use itertools::Itertools;
use linkstream::io::Log;
use linkstream::plot::About;

use super::ReadArgs;
use crate::output::Format;

pub(crate) fn about(read: &ReadArgs, log: &Log, format: Format) -> About {
    let mut about = About::default();
    about.title = read
        .files
        .iter()
        .map(|file| file.file_name().unwrap_or(file.as_os_str()).to_string_lossy())
        .join(", ");
    about.reading = [&log.reading[..], &log.notes].concat();
    about.command = command(
        std::env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned()),
        format,
    );
    about
}

/// The command line, without the options that do not change the result. So the same result is the
/// same bytes, wherever it is written and on however many threads.
fn command(mut words: impl Iterator<Item = String>, format: Format) -> String {
    const WITH_VALUE: [&str; 4] = ["--threads", "--output", "--format", "-o"];
    let mut kept = vec!["linkstream".to_owned()];
    while let Some(word) = words.next() {
        let is_attached = word.starts_with("-o")
            || word.split_once('=').is_some_and(|(name, _)| WITH_VALUE.contains(&name));
        if WITH_VALUE.contains(&word.as_str()) {
            words.next();
        } else if !is_attached && word != "-q" && word != "--quiet" {
            let is_plain = !word.is_empty()
                && word.chars().all(|c| c.is_ascii_alphanumeric() || "-_+=,./:@".contains(c));
            kept.push(if is_plain {
                word
            } else {
                shlex::try_quote(&word).map_or_else(|_| word.clone(), Into::into)
            });
        }
    }
    format!("{} -o result.{}", kept.join(" "), format.name())
}
