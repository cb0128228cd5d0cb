//! What must hold for any bytes: they are refused, or they make a stream that can be used and saved.

use linkstream_io::{Input, ReadOptions, read, write_gexf, write_saved};

/// The length of the bytes picks the options, so that a seed is just a file.
pub fn exercise(bytes: &[u8]) {
    let mut options = ReadOptions::default();
    options.skip_bad_rows = bytes.len() % 2 == 1;
    match bytes.len() / 2 % 8 {
        1 => options.build.zone = "Europe/Paris".parse().ok(),
        2 => options.build.skip_gaps = Some(100.into()),
        3 => options.build.end_exclusive = true,
        4 => options.nodes = Some(Input::bytes("nodes", bytes)),
        5 => options.groups = Some(Input::bytes("groups", bytes)),
        _ => {}
    }
    let Ok(log) = read([Input::bytes("log", bytes)], &options) else { return };
    std::hint::black_box(log.stream.measures());
    write_gexf(&log.stream, std::io::sink()).unwrap();
    let mut saved = Vec::new();
    write_saved(&log.stream, &mut saved).unwrap();
    let again = read([Input::bytes("saved", saved)], &ReadOptions::default()).unwrap();
    assert_eq!(again.stream, log.stream);
}
