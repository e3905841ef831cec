//! The numbers of a stored tensor, from the model's own file or from one beside it.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::path::{Component, Path, PathBuf};

use riesz_core::number::Rational;

use super::call::shape_of;
use super::error::{Fault, MAX_NETWORK_BYTES};
use super::message::Stored;
use super::precision::{Element, Precision, half};
use super::tensor::{Builder, Cell, Tensor, ZERO, real};

/// Where a model's weights may be, and how much has been read.
pub(super) struct Storage<'a> {
    pub folder: Option<&'a Path>,
    pub bytes_read: u64,
    /// The other files that were read.
    pub files: Vec<PathBuf>,
}

impl Storage<'_> {
    pub fn tensor(&mut self, stored: &Stored, builder: &Builder) -> Result<Tensor, Fault> {
        let raw = if stored.location == 0 { &stored.raw } else { &self.external(stored, builder)? };
        let shape = shape_of(&stored.dimensions)?;
        let (list, shorts) = (List { raw, expected: builder.reserve(&shape)?, builder }, &stored.short_ints[..]);
        let two_bytes = |it| i32::from(u16::from_le_bytes(it));
        let cells = match Element::of(stored.element_type)? {
            Element::Float(Precision::Double) => list.floats(&stored.doubles, f64::from_le_bytes, f64::from),
            Element::Float(Precision::Single) => list.floats(&stored.floats, f32::from_le_bytes, f64::from),
            Element::Float(Precision::Half) => list.floats(shorts, two_bytes, |bits| half(bits as u16)),
            Element::Float(Precision::Brain) => {
                list.floats(shorts, two_bytes, |bits| f32::from_bits((bits as u32) << 16).into())
            }
            Element::Integer(4) => list.wholes(shorts, i32::from_le_bytes),
            Element::Integer(_) => list.wholes(&stored.ints, i64::from_le_bytes),
            Element::Truth => list.wholes(shorts, |[byte]| byte.into()),
        };
        builder.tensor(&shape, cells?)
    }

    fn external(&mut self, stored: &Stored, builder: &Builder) -> Result<Vec<u8>, Fault> {
        let folder = self.folder.ok_or(Fault::ExternalData)?;
        let entry = |key| stored.external.iter().rfind(|entry| entry.key == key).map(|entry| entry.value.as_str());
        let count = |key| entry(key).map(|it| it.parse::<u64>().map_err(|_| Fault::BadValue(key))).transpose();
        let (name, offset) = (entry("location").ok_or(Fault::BadValue("location"))?, count("offset")?.unwrap_or(0));
        let unreadable = |cause: io::Error| Fault::UnreadableWeights { path: name.into(), cause: cause.to_string() };
        let path =
            inside(folder, Path::new(name)).map_err(unreadable)?.ok_or_else(|| Fault::OutsideFolder(name.into()))?;
        // Opening a pipe could wait for ever.
        let facts = path.metadata().map_err(unreadable)?;
        if !facts.is_file() {
            return Err(unreadable(io::Error::other("it is no regular file")));
        }
        let length = count("length")?.unwrap_or(facts.len().saturating_sub(offset));
        self.bytes_read = self.bytes_read.saturating_add(length);
        if self.bytes_read > MAX_NETWORK_BYTES as u64 {
            return Err(Fault::TooManyBytes);
        } else if offset.saturating_add(length) > facts.len() {
            return Err(unreadable(io::Error::other(format!("it is cut off after {} bytes", facts.len()))));
        }
        builder.budget.charge(length as usize);
        builder.budget.poll()?;
        let (mut file, mut bytes) = (File::open(&path).map_err(unreadable)?, vec![0; length as usize]);
        file.seek(SeekFrom::Start(offset)).and_then(|_| file.read_exact(&mut bytes)).map_err(unreadable)?;
        if facts.len() < 1024 && offset == 0 && bytes.starts_with(LFS_POINTER) {
            return Err(Fault::LfsPointer);
        }
        if !self.files.contains(&path) {
            self.files.push(path);
        }
        Ok(bytes)
    }
}

pub(super) const LFS_POINTER: &[u8] = b"version https://git-lfs";

/// The file of this name, unless the name or a link leads out of the folder.
fn inside(folder: &Path, name: &Path) -> io::Result<Option<PathBuf>> {
    if !name.components().all(|part| matches!(part, Component::Normal(_) | Component::CurDir)) {
        return Ok(None);
    }
    // The folder of a bare file name is the empty path.
    let folder = Path::new(".").join(folder).canonicalize()?;
    Ok(Some(folder.join(name).canonicalize()?).filter(|path| path.starts_with(folder)))
}

/// Elements that are stored as bytes, or else in the field for their type.
struct List<'a> {
    raw: &'a [u8],
    expected: usize,
    builder: &'a Builder<'a>,
}

impl List<'_> {
    fn floats<T: Copy, const N: usize>(
        &self,
        field: &[T],
        decode: impl Fn([u8; N]) -> T,
        value: impl Fn(T) -> f64,
    ) -> Result<Vec<Cell>, Fault> {
        let (elements, mut cells) = (self.elements(field, decode)?, vec![ZERO; self.expected]);
        for (position, value) in elements.map(value).enumerate().filter(|&(_, value)| value != 0.0) {
            self.builder.budget.tick()?;
            match Rational::from_f64(value) {
                Some(number) => cells[position] = Cell::Number(number),
                None => cells[position] = real(value)?,
            }
        }
        Ok(cells)
    }

    fn wholes<T: Copy + Into<i64>, const N: usize>(
        &self,
        field: &[T],
        decode: impl Fn([u8; N]) -> T,
    ) -> Result<Vec<Cell>, Fault> {
        Ok(self.elements(field, decode)?.map(|it| Cell::Whole(it.into())).collect())
    }

    fn elements<T: Copy, const N: usize>(
        &self,
        field: &[T],
        decode: impl Fn([u8; N]) -> T,
    ) -> Result<impl Iterator<Item = T>, Fault> {
        let (chunks, rest) = self.raw.as_chunks();
        let (expected, found) = (self.expected, chunks.len() + field.len());
        if !rest.is_empty() || !chunks.is_empty() && !field.is_empty() {
            return Err(Fault::Damaged("its bytes are no list of numbers".into()));
        } else if found != expected {
            return Err(Fault::ElementCount { expected, found });
        }
        Ok(chunks.iter().map(move |&bytes| decode(bytes)).chain(field.iter().copied()))
    }
}
