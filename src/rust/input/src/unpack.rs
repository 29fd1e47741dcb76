//! Unpacks gzip and bzip2, whole or not at all: their libraries say whether a stream is complete.

use bzip2::bufread::BzDecoder;
use ddsbm_core::{Cancellable, Control};
use flate2::bufread::GzDecoder;
use std::io::Read;

/// Gives at most a chunk more than `most` bytes, or None for data that are damaged or cut short.
/// Streams may follow one another, and be padded with zeros.
pub fn unpack(mut packed: &[u8], most: usize, control: &Control) -> Cancellable<Option<Vec<u8>>> {
    let mut unpacked = Vec::new();
    while let Some(start) = packed.iter().position(|&byte| byte != 0) {
        packed = &packed[start..];
        let mut stream: Box<dyn Read> = if packed.starts_with(b"BZh") {
            Box::new(BzDecoder::new(&mut packed))
        } else {
            Box::new(GzDecoder::new(&mut packed))
        };
        loop {
            control.check()?;
            match stream.by_ref().take(1 << 20).read_to_end(&mut unpacked) {
                Err(_) => return Ok(None),
                Ok(_) if unpacked.len() > most => return Ok(Some(unpacked)),
                Ok(0) => break,
                Ok(_) => {}
            }
        }
    }
    Ok(Some(unpacked))
}

/// As a zip archive stores it for each of its files.
pub fn checksum(bytes: &[u8]) -> [u8; 4] {
    let mut crc = flate2::Crc::new();
    crc.update(bytes);
    crc.sum().to_le_bytes()
}
