#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if bytes.starts_with(b"<") {
        linkstream_io_fuzz::exercise(bytes);
    }
});
