//! Where bytes come from.

use std::fs::File;
use std::io::{self, BufReader, Cursor, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use flate2::bufread::MultiGzDecoder;

use crate::{ReadError, ReadOptions};

/// A file, standard input, or bytes in memory. Any path converts to one, and `-` is standard input.
#[derive(Clone, Debug)]
pub struct Input {
    name: String,
    origin: Origin,
}

#[derive(Clone, Debug)]
enum Origin {
    File(PathBuf),
    Standard,
    Memory(Arc<[u8]>),
}

impl<P: AsRef<Path>> From<P> for Input {
    fn from(path: P) -> Self {
        match path.as_ref() {
            path if path == Path::new("-") => {
                Self { name: "standard input".into(), origin: Origin::Standard }
            }
            path => Self { name: path.display().to_string(), origin: Origin::File(path.into()) },
        }
    }
}

pub(crate) type Bytes = Box<dyn Read + Send>;

/// A source with its first bytes read, to tell its format by.
pub(crate) struct Opened {
    pub(crate) head: Vec<u8>,
    rest: Bytes,
}

impl Opened {
    fn new(mut rest: Bytes) -> io::Result<Self> {
        // One read usually brings it all; waiting for more would stall on a slow pipe.
        let (mut head, mut filled) = (vec![0; 4096], 0);
        while filled < 8 {
            match rest.read(&mut head[filled..]) {
                Ok(0) => break,
                Ok(count) => filled += count,
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
            }
        }
        head.truncate(filled);
        Ok(Self { head, rest })
    }

    /// All the bytes, from the first.
    pub(crate) fn into_bytes(self) -> Bytes {
        Box::new(Cursor::new(self.head).chain(self.rest))
    }
}

impl Input {
    /// Bytes in memory, with the name that messages will call them by.
    pub fn bytes(name: impl Into<String>, bytes: impl AsRef<[u8]>) -> Self {
        Self { name: name.into(), origin: Origin::Memory(bytes.as_ref().into()) }
    }

    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    /// Opens it and undoes its compression, which is told by the content and not by the name.
    pub(crate) fn open(&self, options: &ReadOptions) -> Result<Opened, ReadError> {
        let open = || {
            let opened = Opened::new(match &self.origin {
                Origin::File(path) => Box::new(File::open(path)?),
                Origin::Standard => Box::new(io::stdin()),
                Origin::Memory(bytes) => Box::new(Cursor::new(Arc::clone(bytes))),
            })?;
            if !opened.head.starts_with(b"\x1f\x8b") {
                return Ok(opened);
            }
            let inner = MultiGzDecoder::new(BufReader::with_capacity(1 << 16, opened.into_bytes()));
            Opened::new(Box::new(Limited { inner, read: 0, limit: options.limits.decompressed }))
        };
        open().map_err(|error| ReadError::io(&self.name, &error))
    }
}

/// Fails once a decompressor has given more than `limit` bytes.
struct Limited<R> {
    inner: R,
    read: u64,
    limit: u64,
}

impl<R: Read> Read for Limited<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.inner.read(buffer)?;
        self.read += count as u64;
        if self.read > self.limit {
            let message =
                format!("it expands to over {} bytes; raise --max-decompressed", self.limit);
            return Err(io::Error::new(io::ErrorKind::FileTooLarge, message));
        }
        Ok(count)
    }
}
