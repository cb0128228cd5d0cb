#![no_main]

// The checksums are made right, or no change would get past them.
libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut file = [b"\x89LKS\r\n\x1a\n\x01\0\0\0", bytes.get(12..).unwrap_or_default()].concat();
    let (mut rest, mut number) = (&mut file[12..], 0u64);
    while let Some((lead, after)) = rest.split_first_chunk_mut::<8>() {
        let length = after.len().min(lead[0].into());
        let payload;
        (payload, rest) = after.split_at_mut(length);
        let sum = crc32fast::hash(&[&number.to_le_bytes(), &*payload].concat());
        lead.copy_from_slice([length as u32, sum].map(u32::to_le_bytes).as_flattened());
        number += 1;
    }
    linkstream_io_fuzz::exercise(&file);
});
