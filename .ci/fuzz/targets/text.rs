#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| linkstream_io_fuzz::exercise(bytes));
